# Served as JSON at /v3/api-docs, with the definitions of event.schema.json added to the schemas.
openapi: 3.1.0
info:
  title: Bewley
  version: '1'
  description: Travelling-wave fault location. Times are UTC. Each operation lists the roles that may call it under security. The Kafka topics are described at [/v3/asyncapi](/v3/asyncapi).
servers:
  - {url: /}
tags:
  - {name: Events}
  - {name: Reviews}
  - {name: Records}
  - {name: Grid}
  - {name: Access}
paths:
  /api/v1/events:
    get:
      tags: [Events]
      operationId: listEvents
      summary: Events in their latest revisions, newest first
      security: [{token: [VIEWER, OPERATOR, ADMIN]}, {cookie: [VIEWER, OPERATOR, ADMIN]}]
      parameters:
        - {$ref: '#/components/parameters/line'}
        - {$ref: '#/components/parameters/verdict'}
        - {$ref: '#/components/parameters/acknowledged'}
        - {$ref: '#/components/parameters/from'}
        - {$ref: '#/components/parameters/to'}
        - {$ref: '#/components/parameters/limit'}
        - {$ref: '#/components/parameters/cursor'}
        - {$ref: '#/components/parameters/include'}
      responses:
        '200': {description: OK, content: {application/json: {schema: {$ref: '#/components/schemas/EventPage'}}}}
        default: {$ref: '#/components/responses/Problem'}
  /api/v1/events/stream:
    get:
      tags: [Events]
      operationId: followEvents
      summary: Every new revision, as server-sent events
      description: Each unnamed message's data is an Event. With include=review there are also messages named review, which are not replayed, and alive.
      security: [{token: [VIEWER, OPERATOR, ADMIN]}, {cookie: [VIEWER, OPERATOR, ADMIN]}]
      parameters:
        - {name: Last-Event-ID, in: header, description: 'Resumes after this position, on any replica', schema: {type: integer}}
        - {name: after, in: query, description: 'The same, for a client that cannot set headers', schema: {type: integer}}
        - {$ref: '#/components/parameters/include'}
      responses:
        '200': {description: OK, content: {text/event-stream: {schema: {type: string}}}}
        default: {$ref: '#/components/responses/Problem'}
  /api/v1/events/export.csv:
    get:
      tags: [Events]
      operationId: exportCsv
      summary: Every matching event, as a table
      security: [{token: [VIEWER, OPERATOR, ADMIN]}, {cookie: [VIEWER, OPERATOR, ADMIN]}]
      parameters:
        - {$ref: '#/components/parameters/line'}
        - {$ref: '#/components/parameters/verdict'}
        - {$ref: '#/components/parameters/acknowledged'}
        - {$ref: '#/components/parameters/from'}
        - {$ref: '#/components/parameters/to'}
      responses:
        '200': {description: OK, content: {text/csv: {schema: {type: string}}}}
        default: {$ref: '#/components/responses/Problem'}
  /api/v1/events/export.geojson:
    get:
      tags: [Events]
      operationId: exportGeoJson
      summary: Every matching event, as a point at its tower
      security: [{token: [VIEWER, OPERATOR, ADMIN]}, {cookie: [VIEWER, OPERATOR, ADMIN]}]
      parameters:
        - {$ref: '#/components/parameters/line'}
        - {$ref: '#/components/parameters/verdict'}
        - {$ref: '#/components/parameters/acknowledged'}
        - {$ref: '#/components/parameters/from'}
        - {$ref: '#/components/parameters/to'}
      responses:
        '200': {description: OK, content: {application/geo+json: {schema: {type: object}}}}
        default: {$ref: '#/components/responses/Problem'}
  /api/v1/events/{id}:
    get:
      tags: [Events]
      operationId: getEvent
      summary: One event
      description: The id of an event that was merged into another leads to that one.
      security: [{token: [VIEWER, OPERATOR, ADMIN]}, {cookie: [VIEWER, OPERATOR, ADMIN]}]
      parameters: [{$ref: '#/components/parameters/id'}]
      responses:
        '200': {description: OK, content: {application/json: {schema: {$ref: '#/components/schemas/Event'}}}}
        default: {$ref: '#/components/responses/Problem'}
  /api/v1/events/{id}/revisions:
    get:
      tags: [Events]
      operationId: listRevisions
      summary: All its revisions, newest first
      security: [{token: [VIEWER, OPERATOR, ADMIN]}, {cookie: [VIEWER, OPERATOR, ADMIN]}]
      parameters: [{$ref: '#/components/parameters/id'}]
      responses:
        '200': {description: OK, content: {application/json: {schema: {$ref: '#/components/schemas/RevisionPage'}}}}
        default: {$ref: '#/components/responses/Problem'}
  /api/v1/events/{id}/plot:
    get:
      tags: [Events]
      operationId: getPlot
      summary: Its line, signals and picked fronts
      security: [{token: [VIEWER, OPERATOR, ADMIN]}, {cookie: [VIEWER, OPERATOR, ADMIN]}]
      parameters: [{$ref: '#/components/parameters/id'}]
      responses:
        '200': {description: OK, content: {application/json: {schema: {$ref: '#/components/schemas/Plot'}}}}
        default: {$ref: '#/components/responses/Problem'}
  /api/v1/events/{id}/plot/{recordId}:
    get:
      tags: [Events]
      operationId: getSpan
      summary: One signal over a span of time, with its fitted models
      security: [{token: [VIEWER, OPERATOR, ADMIN]}, {cookie: [VIEWER, OPERATOR, ADMIN]}]
      parameters:
        - {$ref: '#/components/parameters/id'}
        - {name: recordId, in: path, required: true, schema: {type: string}}
        - {name: signal, in: query, description: 'Default: the first', schema: {type: string}}
        - {name: fromUs, in: query, schema: {type: number}}
        - {name: toUs, in: query, schema: {type: number}}
        - {name: points, in: query, description: 'The most points to give, 10 to 20,000. Default: 2,000', schema: {type: integer}}
      responses:
        '200': {description: OK, content: {application/json: {schema: {$ref: '#/components/schemas/Span'}}}}
        default: {$ref: '#/components/responses/Problem'}
  /api/v1/events/{id}/rerun:
    post:
      tags: [Events]
      operationId: rerunEvent
      summary: Locates it again by the present grid, as new revisions
      security: [{token: [OPERATOR, ADMIN]}, {cookie: [OPERATOR, ADMIN]}]
      parameters: [{$ref: '#/components/parameters/id'}]
      responses:
        '202': {description: Accepted, content: {application/json: {schema: {$ref: '#/components/schemas/Rerun'}}}}
        default: {$ref: '#/components/responses/Problem'}
  /api/v1/events/{id}/review:
    get:
      tags: [Reviews]
      operationId: getReview
      summary: An event's acknowledgement and finding
      security: [{token: [VIEWER, OPERATOR, ADMIN]}, {cookie: [VIEWER, OPERATOR, ADMIN]}]
      parameters: [{$ref: '#/components/parameters/id'}]
      responses:
        '200': {description: OK, content: {application/json: {schema: {$ref: '#/components/schemas/Review'}}}}
        default: {$ref: '#/components/responses/Problem'}
  /api/v1/events/{id}/acknowledgement:
    post:
      tags: [Reviews]
      operationId: acknowledge
      summary: Acknowledges it; the first acknowledgement stands
      security: [{token: [OPERATOR, ADMIN]}, {cookie: [OPERATOR, ADMIN]}]
      parameters: [{$ref: '#/components/parameters/id'}]
      requestBody: {required: false, content: {application/json: {schema: {$ref: '#/components/schemas/Remark'}}}}
      responses:
        '200': {description: OK, content: {application/json: {schema: {$ref: '#/components/schemas/Review'}}}}
        default: {$ref: '#/components/responses/Problem'}
  /api/v1/events/{id}/finding:
    put:
      tags: [Reviews]
      operationId: putFinding
      summary: Records where the crew found the fault
      security: [{token: [OPERATOR, ADMIN]}, {cookie: [OPERATOR, ADMIN]}]
      parameters: [{$ref: '#/components/parameters/id'}]
      requestBody: {required: true, content: {application/json: {schema: {$ref: '#/components/schemas/Report'}}}}
      responses:
        '200': {description: OK, content: {application/json: {schema: {$ref: '#/components/schemas/Review'}}}}
        default: {$ref: '#/components/responses/Problem'}
    delete:
      tags: [Reviews]
      operationId: removeFinding
      summary: Removes the finding
      security: [{token: [OPERATOR, ADMIN]}, {cookie: [OPERATOR, ADMIN]}]
      parameters: [{$ref: '#/components/parameters/id'}]
      responses:
        '200': {description: OK, content: {application/json: {schema: {$ref: '#/components/schemas/Review'}}}}
        default: {$ref: '#/components/responses/Problem'}
  /api/v1/records:
    post:
      tags: [Records]
      operationId: upload
      summary: Takes records, and answers once they are durable
      description: The body is one record's file or a zip of its files; a form may hold several records.
      security: [{token: [RECORDER, OPERATOR, ADMIN]}, {cookie: [RECORDER, OPERATOR, ADMIN]}]
      parameters:
        - {$ref: '#/components/parameters/recorderHint'}
        - {$ref: '#/components/parameters/startHint'}
        - {$ref: '#/components/parameters/rateHint'}
        - {$ref: '#/components/parameters/encodingHint'}
      requestBody:
        required: true
        content:
          application/octet-stream: {schema: {type: string, format: binary}}
          multipart/form-data:
            schema:
              type: object
              properties:
                file: {type: array, items: {type: string, format: binary}}
      responses:
        '202': {description: Accepted, content: {application/json: {schema: {$ref: '#/components/schemas/Receipt'}}}}
        default: {$ref: '#/components/responses/Problem'}
    get:
      tags: [Records]
      operationId: listRecords
      summary: Records, rejected ones included, newest first
      security: [{token: [VIEWER, OPERATOR, ADMIN]}, {cookie: [VIEWER, OPERATOR, ADMIN]}]
      parameters:
        - {$ref: '#/components/parameters/line'}
        - {name: recorder, in: query, schema: {type: string}}
        - {name: status, in: query, description: 'ACCEPTED, REJECTED, or one kind of rejection', schema: {type: string}}
        - {$ref: '#/components/parameters/from'}
        - {$ref: '#/components/parameters/to'}
        - {$ref: '#/components/parameters/limit'}
        - {$ref: '#/components/parameters/cursor'}
      responses:
        '200': {description: OK, content: {application/json: {schema: {$ref: '#/components/schemas/RecordPage'}}}}
        default: {$ref: '#/components/responses/Problem'}
  /api/v1/records/{id}:
    get:
      tags: [Records]
      operationId: getRecord
      summary: What became of one record
      security: [{token: [VIEWER, OPERATOR, ADMIN]}, {cookie: [VIEWER, OPERATOR, ADMIN]}]
      parameters: [{$ref: '#/components/parameters/id'}]
      responses:
        '200': {description: OK, content: {application/json: {schema: {$ref: '#/components/schemas/Record'}}}}
        default: {$ref: '#/components/responses/Problem'}
  /api/v1/records/{id}/original:
    get:
      tags: [Records]
      operationId: getOriginal
      summary: The record as it was sent
      security: [{token: [VIEWER, OPERATOR, ADMIN]}, {cookie: [VIEWER, OPERATOR, ADMIN]}]
      parameters: [{$ref: '#/components/parameters/id'}]
      responses:
        '200': {description: OK, content: {application/octet-stream: {schema: {type: string, format: binary}}}}
        default: {$ref: '#/components/responses/Problem'}
  /api/v1/records/{id}/replay:
    post:
      tags: [Records]
      operationId: replay
      summary: Reads a rejected record again
      security: [{token: [OPERATOR, ADMIN]}, {cookie: [OPERATOR, ADMIN]}]
      parameters:
        - {$ref: '#/components/parameters/id'}
        - {$ref: '#/components/parameters/recorderHint'}
        - {$ref: '#/components/parameters/startHint'}
        - {$ref: '#/components/parameters/rateHint'}
        - {$ref: '#/components/parameters/encodingHint'}
      responses:
        '202': {description: Accepted, content: {application/json: {schema: {$ref: '#/components/schemas/Receipt'}}}}
        default: {$ref: '#/components/responses/Problem'}
  /api/v1/recorders:
    get:
      tags: [Records]
      operationId: listRecorders
      summary: Each recorder's last record, channels and clock
      security: [{token: [VIEWER, OPERATOR, ADMIN]}, {cookie: [VIEWER, OPERATOR, ADMIN]}]
      responses:
        '200': {description: OK, content: {application/json: {schema: {$ref: '#/components/schemas/RecorderPage'}}}}
        default: {$ref: '#/components/responses/Problem'}
  /api/v1/lines:
    get:
      tags: [Grid]
      operationId: listLines
      summary: The lines of the present grid
      security: [{token: [VIEWER, OPERATOR, ADMIN]}, {cookie: [VIEWER, OPERATOR, ADMIN]}]
      responses:
        '200': {description: OK, content: {application/json: {schema: {$ref: '#/components/schemas/LinePage'}}}}
        default: {$ref: '#/components/responses/Problem'}
  /api/v1/lines/{id}:
    get:
      tags: [Grid]
      operationId: getLine
      summary: One line with its towers
      security: [{token: [VIEWER, OPERATOR, ADMIN]}, {cookie: [VIEWER, OPERATOR, ADMIN]}]
      parameters: [{$ref: '#/components/parameters/id'}]
      responses:
        '200': {description: OK, content: {application/json: {schema: {$ref: '#/components/schemas/Line'}}}}
        default: {$ref: '#/components/responses/Problem'}
  /api/v1/lines/{id}/statistics:
    get:
      tags: [Grid]
      operationId: getStatistics
      summary: Events by position, the methods' real errors, and a proposed correction
      security: [{token: [VIEWER, OPERATOR, ADMIN]}, {cookie: [VIEWER, OPERATOR, ADMIN]}]
      parameters:
        - {$ref: '#/components/parameters/id'}
        - {$ref: '#/components/parameters/from'}
        - {$ref: '#/components/parameters/to'}
        - {name: binKm, in: query, schema: {type: number}}
      responses:
        '200': {description: OK, content: {application/json: {schema: {$ref: '#/components/schemas/Statistics'}}}}
        default: {$ref: '#/components/responses/Problem'}
  /api/v1/lines/{id}/calibration:
    get:
      tags: [Grid]
      operationId: getCalibration
      summary: The line's latest proposed calibration
      security: [{token: [VIEWER, OPERATOR, ADMIN]}, {cookie: [VIEWER, OPERATOR, ADMIN]}]
      parameters: [{$ref: '#/components/parameters/id'}]
      responses:
        '200': {description: OK, content: {application/json: {schema: {$ref: '#/components/schemas/CalibrationState'}}}}
        default: {$ref: '#/components/responses/Problem'}
    post:
      tags: [Grid]
      operationId: learnCalibration
      summary: Starts to learn a calibration from the line's past events
      security: [{token: [OPERATOR, ADMIN]}, {cookie: [OPERATOR, ADMIN]}]
      parameters: [{$ref: '#/components/parameters/id'}]
      responses:
        '202': {description: Started, content: {application/json: {schema: {$ref: '#/components/schemas/CalibrationState'}}}}
        default: {$ref: '#/components/responses/Problem'}
  /api/v1/lines/{id}/calibration/{proposalId}/apply:
    post:
      tags: [Grid]
      operationId: applyCalibration
      summary: Stores a grid version with the proposal, and re-runs the line's newest 500 events
      description: Answers 409 if the grid has changed since the proposal was asked for.
      security: [{token: [ADMIN]}, {cookie: [ADMIN]}]
      parameters:
        - {$ref: '#/components/parameters/id'}
        - {name: proposalId, in: path, required: true, schema: {type: integer}}
      responses:
        '200': {description: OK, content: {application/json: {schema: {$ref: '#/components/schemas/AppliedCalibration'}}}}
        default: {$ref: '#/components/responses/Problem'}
  /api/v1/grid:
    get:
      tags: [Grid]
      operationId: getGrid
      summary: The present version of the grid
      security: [{token: [VIEWER, OPERATOR, ADMIN]}, {cookie: [VIEWER, OPERATOR, ADMIN]}]
      responses:
        '200': {description: OK, content: {application/json: {schema: {$ref: '#/components/schemas/GridVersion'}}}}
        default: {$ref: '#/components/responses/Problem'}
    put:
      tags: [Grid]
      operationId: replaceGrid
      summary: Stores a new version, which every service uses at once
      description: A tower table that is not sent is taken from the present version.
      security: [{token: [ADMIN]}, {cookie: [ADMIN]}]
      parameters:
        - {name: dryRun, in: query, description: Only checks the files, schema: {type: boolean}}
        - {name: If-Match, in: header, description: The version that the change was made to, schema: {type: string}}
      requestBody:
        required: true
        content:
          application/yaml: {schema: {type: string}}
          multipart/form-data:
            schema:
              type: object
              properties:
                file: {type: array, items: {type: string, format: binary}}
      responses:
        '200': {description: OK, content: {application/json: {schema: {$ref: '#/components/schemas/GridVersion'}}}}
        default: {$ref: '#/components/responses/Problem'}
  /api/v1/grid/versions:
    get:
      tags: [Grid]
      operationId: listGridVersions
      summary: All versions, newest first
      security: [{token: [VIEWER, OPERATOR, ADMIN]}, {cookie: [VIEWER, OPERATOR, ADMIN]}]
      responses:
        '200': {description: OK, content: {application/json: {schema: {$ref: '#/components/schemas/GridVersionPage'}}}}
        default: {$ref: '#/components/responses/Problem'}
  /api/v1/grid/versions/{version}:
    get:
      tags: [Grid]
      operationId: getGridVersion
      summary: One version
      security: [{token: [VIEWER, OPERATOR, ADMIN]}, {cookie: [VIEWER, OPERATOR, ADMIN]}]
      parameters: [{$ref: '#/components/parameters/version'}]
      responses:
        '200': {description: OK, content: {application/json: {schema: {$ref: '#/components/schemas/GridVersion'}}}}
        default: {$ref: '#/components/responses/Problem'}
  /api/v1/grid/versions/{version}/files/{name}:
    get:
      tags: [Grid]
      operationId: getGridFile
      summary: A file of that version, as it was given
      security: [{token: [VIEWER, OPERATOR, ADMIN]}, {cookie: [VIEWER, OPERATOR, ADMIN]}]
      parameters: [{$ref: '#/components/parameters/version'}, {name: name, in: path, required: true, schema: {type: string}}]
      responses:
        '200': {description: OK, content: {application/octet-stream: {schema: {type: string, format: binary}}}}
        default: {$ref: '#/components/responses/Problem'}
  /api/v1/session:
    get:
      tags: [Access]
      operationId: whoAmI
      summary: Who the caller is
      security: [{token: [VIEWER, OPERATOR, ADMIN]}, {cookie: [VIEWER, OPERATOR, ADMIN]}]
      responses:
        '200': {description: OK, content: {application/json: {schema: {$ref: '#/components/schemas/Session'}}}}
        default: {$ref: '#/components/responses/Problem'}
    post:
      tags: [Access]
      operationId: signIn
      summary: Trades a token for a cookie
      security: [{token: [VIEWER, OPERATOR, ADMIN]}]
      responses:
        '200': {description: OK, content: {application/json: {schema: {$ref: '#/components/schemas/Session'}}}}
        default: {$ref: '#/components/responses/Problem'}
    delete:
      tags: [Access]
      operationId: signOut
      summary: Ends the session
      security: [{token: [VIEWER, OPERATOR, ADMIN]}, {cookie: [VIEWER, OPERATOR, ADMIN]}]
      responses: {'204': {description: Done}, default: {$ref: '#/components/responses/Problem'}}
  /api/v1/tokens:
    get:
      tags: [Access]
      operationId: listTokens
      summary: Stored tokens, without their secrets
      security: [{token: [ADMIN]}, {cookie: [ADMIN]}]
      parameters:
        - {$ref: '#/components/parameters/from'}
        - {$ref: '#/components/parameters/to'}
        - {$ref: '#/components/parameters/limit'}
        - {$ref: '#/components/parameters/cursor'}
      responses:
        '200': {description: OK, content: {application/json: {schema: {$ref: '#/components/schemas/TokenPage'}}}}
        default: {$ref: '#/components/responses/Problem'}
    post:
      tags: [Access]
      operationId: createToken
      summary: Makes a token
      security: [{token: [ADMIN]}, {cookie: [ADMIN]}]
      requestBody: {required: true, content: {application/json: {schema: {$ref: '#/components/schemas/TokenOrder'}}}}
      responses:
        '201': {description: Created, content: {application/json: {schema: {$ref: '#/components/schemas/Token'}}}}
        default: {$ref: '#/components/responses/Problem'}
  /api/v1/tokens/{id}:
    delete:
      tags: [Access]
      operationId: revokeToken
      summary: Revokes a token, with its sessions and streams
      security: [{token: [ADMIN]}, {cookie: [ADMIN]}]
      parameters: [{$ref: '#/components/parameters/id'}]
      responses: {'204': {description: Done}, default: {$ref: '#/components/responses/Problem'}}
  /api/v1/audit:
    get:
      tags: [Access]
      operationId: listAudit
      summary: Who changed what, newest first
      security: [{token: [ADMIN]}, {cookie: [ADMIN]}]
      parameters:
        - {name: actor, in: query, schema: {type: string}}
        - {name: action, in: query, schema: {type: string}}
        - {name: subject, in: query, schema: {type: string}}
        - {$ref: '#/components/parameters/from'}
        - {$ref: '#/components/parameters/to'}
        - {$ref: '#/components/parameters/limit'}
        - {$ref: '#/components/parameters/cursor'}
      responses:
        '200': {description: OK, content: {application/json: {schema: {$ref: '#/components/schemas/AuditPage'}}}}
        default: {$ref: '#/components/responses/Problem'}
components:
  securitySchemes:
    token: {type: http, scheme: bearer, description: 'An API token, or a signed token of the configured OIDC issuer.'}
    cookie:
      type: apiKey
      in: cookie
      name: bewley-session
      description: From POST /api/v1/session. Every change also needs the header X-CSRF-Token.
  parameters:
    id: {name: id, in: path, required: true, schema: {type: string}}
    version: {name: version, in: path, required: true, schema: {type: integer}}
    from: {name: from, in: query, description: 'A time with its zone, or a date (midnight UTC)', schema: {type: string}}
    to: {name: to, in: query, description: Before this time or date, schema: {type: string}}
    limit: {name: limit, in: query, schema: {type: integer, minimum: 1, maximum: 1000, default: 100}}
    cursor: {name: cursor, in: query, description: The next of the page before, schema: {type: string}}
    line: {name: line, in: query, schema: {type: string}}
    verdict: {name: verdict, in: query, schema: {$ref: '#/components/schemas/Verdict'}}
    acknowledged: {name: acknowledged, in: query, schema: {type: boolean}}
    include:
      name: include
      in: query
      description: Adds acknowledgements and findings
      schema: {type: string, enum: [review]}
    recorderHint:
      name: recorder
      in: query
      description: The recorder's id, for a file that does not state it
      schema: {type: string}
    startHint:
      name: start
      in: query
      description: The first sample's time, for a file that does not state it
      schema: {type: string}
    rateHint: {name: rate, in: query, description: 'Samples per second, for a file without times', schema: {type: string}}
    encodingHint: {name: encoding, in: query, description: The encoding of the file's text, schema: {type: string}}
  responses:
    Problem: {description: A refusal, content: {application/problem+json: {schema: {$ref: '#/components/schemas/Problem'}}}}
  schemas:
    Problem:
      description: An RFC 9457 problem.
      type: object
      required: [title, status, detail]
      properties:
        type: {type: string}
        title: {type: string}
        status: {type: integer}
        detail: {type: string, description: The cause and the cure}
        instance: {type: string}
        mistakes: {type: array, items: {$ref: '#/components/schemas/Mistake'}, description: Of a grid file}
    Mistake:
      type: object
      required: [file, line, message]
      properties:
        file: {type: string}
        line: {type: integer, description: 0 for the file as a whole}
        message: {type: string}
    EventPage:
      type: object
      required: [items, next]
      properties:
        items: {type: array, items: {$ref: '#/components/schemas/Event'}}
        next: {type: [string, 'null'], description: The cursor of the following page}
        reviews:
          type: object
          additionalProperties: {$ref: '#/components/schemas/Review'}
          description: By event id, with include=review
    RevisionPage:
      type: object
      required: [items, next]
      properties:
        items: {type: array, items: {$ref: '#/components/schemas/Revision'}}
        next: {type: [string, 'null'], description: The cursor of the following page}
    Revision:
      type: object
      required: [revision, storedAt, gridVersion, event]
      properties:
        revision: {type: integer}
        storedAt: {type: string, format: date-time}
        gridVersion: {type: integer}
        event: {$ref: '#/components/schemas/Event'}
    Review:
      description: What people have added to an event.
      type: object
      required: [eventId, acknowledgement, finding]
      properties:
        eventId: {type: string}
        acknowledgement: {anyOf: [{$ref: '#/components/schemas/Acknowledgement'}, {type: 'null'}]}
        finding: {anyOf: [{$ref: '#/components/schemas/Finding'}, {type: 'null'}]}
    Acknowledgement:
      type: object
      required: [by, at, revision, note]
      properties:
        by: {type: string}
        at: {type: string, format: date-time}
        revision: {type: integer, description: The revision that was current then}
        note: {type: [string, 'null']}
    Finding:
      description: Where the crew found the fault.
      type: object
      required: [distanceKm, tower, note, by, at]
      properties:
        distanceKm: {type: number}
        tower: {type: [string, 'null']}
        note: {type: [string, 'null']}
        by: {type: string}
        at: {type: string, format: date-time}
    Remark:
      type: object
      properties:
        note: {type: [string, 'null'], description: 'Up to 2,000 characters'}
    Report:
      description: Give either distanceKm or tower.
      type: object
      properties:
        distanceKm: {type: [number, 'null'], description: From the first terminal}
        tower: {type: [string, 'null']}
        note: {type: [string, 'null'], description: 'Up to 2,000 characters'}
    Rerun:
      type: object
      required: [eventId, gridVersion]
      properties:
        eventId: {type: string}
        gridVersion: {type: integer}
    Plot:
      type: object
      required: [eventId, revision, line, speedKmPerMs, records]
      properties:
        eventId: {type: string}
        revision: {type: integer}
        line: {$ref: '#/components/schemas/Line', description: As it was described when the event was located}
        speedKmPerMs: {type: [number, 'null'], description: 'What the best method used, on a line of one section'}
        records: {type: array, items: {$ref: '#/components/schemas/PlotRecord'}}
    PlotRecord:
      description: Times are microseconds from origin, by this record's clock.
      type: object
      required: [id, recorder, station, end, origin, rateHz, clock, fromUs, toUs, firstFrontUs, signals, fronts]
      properties:
        id: {type: string}
        recorder: {type: string}
        station: {type: string}
        end: {type: string, enum: [FIRST, SECOND]}
        origin: {type: string, format: date-time}
        rateHz: {type: number}
        clock: {type: string, enum: [LOCKED, UNLOCKED, UNKNOWN]}
        fromUs: {type: number}
        toUs: {type: number}
        firstFrontUs: {type: number}
        signals: {type: array, items: {$ref: '#/components/schemas/Signal'}, description: The best to show is first}
        fronts: {type: array, items: {$ref: '#/components/schemas/PlotFront'}}
    Signal:
      type: object
      required: [name, unit, kind, role, flags, fitted]
      properties:
        name: {type: string}
        unit: {type: string}
        kind: {type: string, enum: [MODE, CHANNEL]}
        role: {type: [string, 'null']}
        flags: {type: array, items: {type: string}}
        fitted: {type: boolean, description: Whether a method has a model of it}
    PlotFront:
      type: object
      required: [method, timeUs, polarity, label]
      properties:
        method: {type: string}
        timeUs: {type: number}
        polarity: {type: integer}
        label: {type: string}
    Span:
      description: Real samples, to be joined by straight lines.
      type: object
      required: [signal, unit, thinned, timeUs, values, fits]
      properties:
        signal: {type: string}
        unit: {type: string}
        thinned: {type: boolean, description: Whether each stretch gives only its lowest and highest sample}
        timeUs: {type: array, items: {type: number}}
        values: {type: array, items: {type: number}}
        fits: {type: array, items: {$ref: '#/components/schemas/Fit'}}
    Fit:
      type: object
      required: [method, timeUs, values]
      properties:
        method: {type: string}
        timeUs: {type: array, items: {type: number}}
        values: {type: array, items: {type: number}}
    Receipt:
      type: object
      required: [id, records]
      properties:
        id: {type: string, description: That of the first record}
        records: {type: array, items: {$ref: '#/components/schemas/Upload'}}
    Upload:
      type: object
      required: [id, fileName]
      properties:
        id: {type: string}
        fileName: {type: [string, 'null']}
    RecordPage:
      type: object
      required: [items, next]
      properties:
        items: {type: array, items: {$ref: '#/components/schemas/Record'}}
        next: {type: [string, 'null'], description: The cursor of the following page}
    Record:
      type: object
      required: [id, status, reason, fileName, sizeBytes, receivedAt, line, recorder, station, onset, eventId]
      properties:
        id: {type: string}
        status: {type: string, description: 'ACCEPTED, or the kind of rejection'}
        reason: {type: [string, 'null']}
        fileName: {type: [string, 'null']}
        sizeBytes: {type: integer}
        receivedAt: {type: string, format: date-time}
        line: {type: [string, 'null']}
        recorder: {type: [string, 'null']}
        station: {type: [string, 'null']}
        onset: {type: [string, 'null'], format: date-time}
        eventId: {type: [string, 'null']}
        partOf: {type: string, description: 'Only for a further window of a record that serves several terminals or holds several events: the id of that record'}
    RecorderPage:
      type: object
      required: [items, next]
      properties:
        items: {type: array, items: {$ref: '#/components/schemas/Recorder'}}
        next: {type: [string, 'null'], description: The cursor of the following page}
    Recorder:
      type: object
      required: [id, line, station, end, lastRecord, channels, clockOffsets]
      properties:
        id: {type: string}
        line: {type: string}
        station: {type: string}
        end: {type: string, enum: [FIRST, SECOND]}
        lastRecord: {anyOf: [{$ref: '#/components/schemas/LastRecord'}, {type: 'null'}]}
        channels: {type: array, items: {$ref: '#/components/schemas/ChannelHealth'}, description: Of the last record}
        clockOffsets:
          type: array
          items: {$ref: '#/components/schemas/ClockOffset'}
          description: From the latest 20 records
    LastRecord:
      type: object
      required: [id, receivedAt, onset, eventId, rateHz, clock, warnings]
      properties:
        id: {type: string}
        receivedAt: {type: string, format: date-time}
        onset: {type: string, format: date-time}
        eventId: {type: string}
        rateHz: {type: number}
        clock: {type: string, enum: [LOCKED, UNLOCKED, UNKNOWN]}
        warnings: {type: array, items: {$ref: '#/components/schemas/Warning'}}
    ChannelHealth:
      type: object
      required: [name, role, flags]
      properties:
        name: {type: string}
        role: {type: string}
        flags: {type: array, items: {type: string, enum: [DEAD, CLIPPED, GARBAGE, GAPS, MISSING]}}
    ClockOffset:
      type: object
      required: [eventId, time, offsetUs, against]
      properties:
        eventId: {type: string}
        time: {type: string, format: date-time}
        offsetUs: {type: number, description: How far this clock was ahead of the other station's}
        against: {type: string}
    LinePage:
      type: object
      required: [items, next]
      properties:
        items: {type: array, items: {$ref: '#/components/schemas/Line'}}
        next: {type: [string, 'null'], description: The cursor of the following page}
    Line:
      description: The fields of the grid file, and what follows from them.
      type: object
      required: [id, name, kind, poleKv, sections, terminals, settings, lengthKm, towerCount]
      properties:
        id: {type: string}
        name: {type: [string, 'null']}
        kind: {type: string, enum: [dc-bipole, dc-monopole, dc-electrode, ac]}
        poleKv: {type: [number, 'null']}
        sections: {type: array, items: {$ref: '#/components/schemas/Section'}}
        terminals: {type: array, items: {$ref: '#/components/schemas/Terminal'}}
        towers: {type: array, items: {$ref: '#/components/schemas/Tower'}, description: Left out of the list of lines}
        towerWarnings: {type: array, items: {type: object}, description: 'Where the tower table has any: each with its message, and the fromKm and toKm between which no tower is named'}
        settings: {type: object}
        operation: {type: string, enum: [bipolar, earth-return, metallic-return], description: Only where the grid file states it}
        calibration: {type: object, description: 'Only where the line has one: each learnt name with its value and sigma'}
        lengthKm: {type: number}
        towerCount: {type: integer}
    Section:
      type: object
      required: [lengthKm, speedKmPerMs, overhead, cable, kind, fromKm, toKm, waveSpeedKmPerMs]
      properties:
        lengthKm: {type: number}
        conductorKm: {type: number, description: Only where the grid file gives the measured length}
        speedKmPerMs: {type: [number, 'null'], description: As set in the grid file}
        overhead: {type: [object, 'null']}
        cable: {type: [object, 'null']}
        kind: {type: string, enum: [overhead, cable]}
        fromKm: {type: number}
        toKm: {type: number}
        waveSpeedKmPerMs: {type: number, description: 'The setting, or else what the geometry gives at 100 kHz'}
    Terminal:
      type: object
      required: [station, boundary, recorders]
      properties:
        station: {type: string}
        boundary: {type: [object, 'null']}
        recorders: {type: array, items: {type: object}}
        calibration: {type: object, description: As for the line}
    Statistics:
      type: object
      required: [line, lengthKm, binKm, verdicts, bins, findings, methods, proposal]
      properties:
        line: {type: string}
        lengthKm: {type: number}
        binKm: {type: number}
        verdicts: {type: object, additionalProperties: {type: integer}}
        bins: {type: array, items: {$ref: '#/components/schemas/Bin'}, description: Those that hold something}
        findings: {type: array, items: {$ref: '#/components/schemas/FindingErrors'}}
        methods: {type: array, items: {$ref: '#/components/schemas/Accuracy'}}
        proposal: {$ref: '#/components/schemas/Proposal'}
    Bin:
      type: object
      required: [fromKm, toKm, faults, disturbances, undetermined, fromTower, toTower]
      properties:
        fromKm: {type: number}
        toKm: {type: number}
        faults: {type: integer}
        disturbances: {type: integer}
        undetermined: {type: integer}
        fromTower: {type: [string, 'null']}
        toTower: {type: [string, 'null']}
    FindingErrors:
      type: object
      required: [eventId, time, foundKm, tower, errorsKm]
      properties:
        eventId: {type: string}
        time: {type: string, format: date-time}
        foundKm: {type: number}
        tower: {type: [string, 'null']}
        errorsKm:
          type: object
          additionalProperties: {type: number}
          description: Answer less finding, for fused and each method
    Accuracy:
      type: object
      required: [method, count, meanErrorKm, meanAbsoluteErrorKm, worstErrorKm, withinInterval]
      properties:
        method: {type: string}
        count: {type: integer}
        meanErrorKm: {type: number}
        meanAbsoluteErrorKm: {type: number}
        worstErrorKm: {type: number}
        withinInterval: {type: integer}
    Proposal:
      description: With neither a length nor a speed, the reason says why nothing should change.
      type: object
      required: [lengthKm, speedKmPerMs, findings, errorBeforeKm, errorAfterKm, reason]
      properties:
        lengthKm: {type: [number, 'null']}
        speedKmPerMs: {type: [number, 'null']}
        findings: {type: integer}
        errorBeforeKm: {type: [number, 'null']}
        errorAfterKm: {type: [number, 'null'], description: With each finding predicted from the others}
        reason: {type: string}
    CalibrationState:
      type: object
      required: [status, id, requestedAt, proposal, failure, appliedVersion]
      properties:
        status: {type: string, enum: [NONE, LEARNING, FAILED, READY, OUTDATED, APPLIED]}
        id: {type: [integer, 'null'], description: Names the proposal when it is applied}
        requestedAt: {type: [string, 'null'], format: date-time}
        proposal: {oneOf: [{$ref: '#/components/schemas/ProposedCalibration'}, {type: 'null'}]}
        failure: {type: [string, 'null']}
        appliedVersion: {type: [integer, 'null']}
    ProposedCalibration:
      type: object
      required: [events, changes, measurements, correction, values, checks, errorBeforeKm, errorAfterKm]
      properties:
        events: {type: integer}
        changes: {type: boolean, description: Whether applying it would change the line}
        measurements: {$ref: '#/components/schemas/CalibrationDecision'}
        correction: {$ref: '#/components/schemas/CalibrationDecision'}
        values:
          type: object
          required: [line, first, second]
          properties:
            line: {$ref: '#/components/schemas/LearntValues'}
            first: {$ref: '#/components/schemas/LearntValues'}
            second: {$ref: '#/components/schemas/LearntValues'}
        checks: {type: array, items: {$ref: '#/components/schemas/CalibrationCheck'}}
        errorBeforeKm: {type: [number, 'null'], description: The root mean square without any calibration}
        errorAfterKm: {type: [number, 'null'], description: With one learnt from the other events}
    CalibrationDecision:
      type: object
      required: [kept, reason]
      properties:
        kept: {type: boolean}
        reason: {type: string}
    LearntValues:
      type: object
      additionalProperties:
        type: object
        required: [value, sigma]
        properties:
          value: {type: number}
          sigma: {type: number}
    CalibrationCheck:
      type: object
      required: [time, found, beforeKm, afterKm, believed]
      properties:
        time: {type: string, format: date-time}
        found:
          type: object
          required: [km, toleranceKm]
          properties:
            km: {type: number}
            toleranceKm: {type: number, description: Half a span for a tower}
        beforeKm: {type: number, description: The answer without any calibration}
        afterKm: {type: number, description: The answer with one learnt from the other events}
        believed: {type: boolean, description: False for a finding that was left out as wrong}
    AppliedCalibration:
      type: object
      required: [gridVersion, rerunEvents]
      properties:
        gridVersion: {type: integer}
        rerunEvents: {type: integer}
    GridVersionPage:
      type: object
      required: [items, next]
      properties:
        items: {type: array, items: {$ref: '#/components/schemas/GridVersion'}}
        next: {type: [string, 'null'], description: The cursor of the following page}
    GridVersion:
      type: object
      required: [version, storedAt, origin, lines, files]
      properties:
        version: {type: integer}
        storedAt: {type: string, format: date-time}
        origin: {type: string, description: 'file, or api: and who replaced it'}
        lines: {type: array, items: {type: string}}
        files: {type: array, items: {type: string}, description: 'The grid file first, then its tower tables'}
        description: {$ref: '#/components/schemas/Grid', description: Only where one version is read}
    Grid:
      type: object
      required: [lines]
      properties:
        lines: {type: array, items: {$ref: '#/components/schemas/Line'}}
    Session:
      type: object
      required: [name, role, csrfToken]
      properties:
        name: {type: string}
        role: {type: string, enum: [RECORDER, VIEWER, OPERATOR, ADMIN]}
        csrfToken: {type: [string, 'null'], description: For the header X-CSRF-Token}
    TokenPage:
      type: object
      required: [items, next]
      properties:
        items: {type: array, items: {$ref: '#/components/schemas/Token'}}
        next: {type: [string, 'null'], description: The cursor of the following page}
    Token:
      type: object
      required: [id, name, role, createdAt, createdBy, expiresAt, revokedAt]
      properties:
        id: {type: string}
        name: {type: string}
        role: {type: string, enum: [RECORDER, VIEWER, OPERATOR, ADMIN]}
        createdAt: {type: string, format: date-time}
        createdBy: {type: string}
        expiresAt: {type: [string, 'null'], format: date-time}
        revokedAt: {type: [string, 'null'], format: date-time}
        token: {type: string, description: 'The secret, shown only when it is made'}
    TokenOrder:
      type: object
      required: [name, role]
      properties:
        name: {type: string, description: 'Its holder, as the audit log will show'}
        role: {type: string, enum: [RECORDER, VIEWER, OPERATOR, ADMIN]}
        expiresAt: {type: [string, 'null'], format: date-time}
    AuditPage:
      type: object
      required: [items, next]
      properties:
        items: {type: array, items: {$ref: '#/components/schemas/AuditEntry'}}
        next: {type: [string, 'null'], description: The cursor of the following page}
    AuditEntry:
      type: object
      required: [id, at, actor, action, subject, detail]
      properties:
        id: {type: string}
        at: {type: string, format: date-time}
        actor: {type: string}
        action: {type: string}
        subject: {type: string}
        detail: {type: object}
