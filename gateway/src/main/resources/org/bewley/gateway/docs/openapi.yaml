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
  - {name: Notifications}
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
        - {$ref: '#/components/parameters/status'}
        - {$ref: '#/components/parameters/acknowledged'}
        - {$ref: '#/components/parameters/from'}
        - {$ref: '#/components/parameters/to'}
        - {$ref: '#/components/parameters/limit'}
        - {$ref: '#/components/parameters/cursor'}
        - {$ref: '#/components/parameters/include'}
        - {name: fold, in: query, description: 'Leaves out each event whose causedBy event matches the filters, and gives it under folded', schema: {type: boolean}}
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
        - {$ref: '#/components/parameters/line'}
        - {$ref: '#/components/parameters/verdict'}
        - {$ref: '#/components/parameters/status'}
        - {$ref: '#/components/parameters/acknowledged'}
        - {$ref: '#/components/parameters/from'}
        - {$ref: '#/components/parameters/to'}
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
        - {$ref: '#/components/parameters/status'}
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
        - {$ref: '#/components/parameters/status'}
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
      summary: Acknowledges the answer that the caller saw
      description: An acknowledgement that covers the present answer stands. If a newer revision has gone beyond the one that was seen, the review's acknowledgement is null and the event still waits.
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
      summary: Records where the crew found the fault, or that it found nothing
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
  /api/v1/events/{id}/manual-location:
    put:
      tags: [Reviews]
      operationId: putManualLocation
      summary: Saves the place that an engineer read from the waveforms, beside the event
      security: [{token: [OPERATOR, ADMIN]}, {cookie: [OPERATOR, ADMIN]}]
      parameters: [{$ref: '#/components/parameters/id'}]
      requestBody: {required: true, content: {application/json: {schema: {$ref: '#/components/schemas/ManualLocationRequest'}}}}
      responses:
        '200': {description: OK, content: {application/json: {schema: {$ref: '#/components/schemas/Review'}}}}
        default: {$ref: '#/components/responses/Problem'}
    delete:
      tags: [Reviews]
      operationId: removeManualLocation
      summary: Removes the engineer's place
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
                file: {type: array, items: {type: string, format: binary}, description: 'The files, under any field name'}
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
      summary: The record as it was sent, under its sender's file name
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
  /api/v1/intake:
    get:
      tags: [Records]
      operationId: getIntake
      summary: Recently rejected records, and silent recorders
      security: [{token: [VIEWER, OPERATOR, ADMIN]}, {cookie: [VIEWER, OPERATOR, ADMIN]}]
      responses:
        '200': {description: OK, content: {application/json: {schema: {$ref: '#/components/schemas/Intake'}}}}
        default: {$ref: '#/components/responses/Problem'}
  /api/v1/deliveries:
    get:
      tags: [Notifications]
      operationId: listDeliveries
      summary: The notifier's webhooks and mails, newest first
      security: [{token: [VIEWER, OPERATOR, ADMIN]}, {cookie: [VIEWER, OPERATOR, ADMIN]}]
      parameters:
        - {$ref: '#/components/parameters/line'}
        - {name: event, in: query, description: An event's id, schema: {type: string}}
        - {name: destination, in: query, description: A destination's name, schema: {type: string}}
        - {name: status, in: query, description: Only messages in this state, schema: {type: string, enum: [PENDING, DELIVERED, FAILED]}}
        - {$ref: '#/components/parameters/from'}
        - {$ref: '#/components/parameters/to'}
        - {$ref: '#/components/parameters/limit'}
        - {$ref: '#/components/parameters/cursor'}
      responses:
        '200': {description: OK, content: {application/json: {schema: {$ref: '#/components/schemas/DeliveryPage'}}}}
        default: {$ref: '#/components/responses/Problem'}
  /api/v1/scada/lines:
    get:
      tags: [Notifications]
      operationId: listScadaLines
      summary: Each line's number in the Modbus map
      security: [{token: [VIEWER, OPERATOR, ADMIN]}, {cookie: [VIEWER, OPERATOR, ADMIN]}]
      responses:
        '200': {description: OK, content: {application/json: {schema: {$ref: '#/components/schemas/ScadaLinePage'}}}}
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
  /api/v1/lightning:
    post:
      tags: [Records]
      operationId: addStrokes
      summary: Add lightning strokes from UALF or CSV text
      security: [{token: [RECORDER, OPERATOR, ADMIN]}, {cookie: [OPERATOR, ADMIN]}]
      parameters:
        - {name: date, in: query, schema: {type: string}, description: The heading of a table's date column}
        - {name: time, in: query, schema: {type: string}, description: The heading of a table's time column}
        - {name: latitude, in: query, schema: {type: string}, description: The heading of a table's latitude column}
        - {name: longitude, in: query, schema: {type: string}, description: The heading of a table's longitude column}
        - {name: current, in: query, schema: {type: string}, description: The heading of a table's current column}
        - {name: currentUnit, in: query, schema: {type: string}, description: A or kA}
        - {name: timeZone, in: query, schema: {type: string}, description: Of a table's times that have no offset; UTC by default}
      requestBody:
        required: true
        content:
          text/plain: {schema: {type: string}}
          multipart/form-data: {schema: {type: object, properties: {file: {type: string, format: binary, description: The strokes}}}}
      responses:
        '200': {description: The good rows are stored, content: {application/json: {schema: {$ref: '#/components/schemas/StrokeReport'}}}}
        default: {$ref: '#/components/responses/Problem'}
  /api/v1/events/{id}/lightning:
    get:
      tags: [Events]
      operationId: listStrokes
      summary: The lightning strokes that fit an event
      security: [{token: [VIEWER, OPERATOR, ADMIN]}, {cookie: [VIEWER, OPERATOR, ADMIN]}]
      parameters: [{$ref: '#/components/parameters/id'}]
      responses:
        '200': {description: OK, content: {application/json: {schema: {$ref: '#/components/schemas/StrokeMatchPage'}}}}
        default: {$ref: '#/components/responses/Problem'}
  /api/v1/network:
    get:
      tags: [Grid]
      operationId: getNetwork
      summary: How the lines meet, and where they run
      security: [{token: [VIEWER, OPERATOR, ADMIN]}, {cookie: [VIEWER, OPERATOR, ADMIN]}]
      parameters:
        - {name: line, in: query, schema: {type: string}, description: Only this line and those up to three lines from it}
      responses:
        '200': {description: OK, content: {application/json: {schema: {$ref: '#/components/schemas/Network'}}}}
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
                file: {type: array, items: {type: string, format: binary}, description: 'The files, under any field name'}
      responses:
        '200': {description: OK, content: {application/json: {schema: {$ref: '#/components/schemas/GridVersion'}}}}
        default: {$ref: '#/components/responses/Problem'}
  /api/v1/grid/draft:
    get:
      tags: [Grid]
      operationId: draftLine
      summary: Drafts a line from rejected records, and stores nothing
      security: [{token: [ADMIN]}, {cookie: [ADMIN]}]
      parameters:
        - {name: records, in: query, required: true, description: "Up to 20 ids with commas between. The first one's station becomes the first terminal", schema: {type: string}}
        - {name: lengthKm, in: query, description: 'The length of the route. Default: left blank', schema: {type: number}}
        - {name: line, in: query, description: "The line's id. Default: from its stations", schema: {type: string}}
      responses:
        '200': {description: OK, content: {application/json: {schema: {$ref: '#/components/schemas/Draft'}}}}
        default: {$ref: '#/components/responses/Problem'}
  /api/v1/grid/lines:
    post:
      tags: [Grid]
      operationId: addLines
      summary: Stores a new version, with the lines of a grid file added to the present ones
      security: [{token: [ADMIN]}, {cookie: [ADMIN]}]
      requestBody:
        required: true
        content:
          application/yaml: {schema: {type: string}}
          multipart/form-data:
            schema:
              type: object
              properties:
                file: {type: array, items: {type: string, format: binary}, description: The grid file and its tower tables}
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
  /api/v1/grid/conflicts:
    get:
      tags: [Grid]
      operationId: listGridConflicts
      summary: The edited grid file that waits for a choice, if there is one
      security: [{token: [VIEWER, OPERATOR, ADMIN]}, {cookie: [VIEWER, OPERATOR, ADMIN]}]
      responses:
        '200': {description: OK, content: {application/json: {schema: {$ref: '#/components/schemas/GridConflictPage'}}}}
        default: {$ref: '#/components/responses/Problem'}
  /api/v1/grid/conflicts/{id}/files/{name}:
    get:
      tags: [Grid]
      operationId: getHeldGridFile
      summary: The edited grid file, or one of its tower tables
      security: [{token: [VIEWER, OPERATOR, ADMIN]}, {cookie: [VIEWER, OPERATOR, ADMIN]}]
      parameters: [{$ref: '#/components/parameters/id'}, {name: name, in: path, required: true, schema: {type: string}}]
      responses:
        '200': {description: OK, content: {application/octet-stream: {schema: {type: string, format: binary}}}}
        default: {$ref: '#/components/responses/Problem'}
  /api/v1/grid/conflicts/{id}/resolution:
    post:
      tags: [Grid]
      operationId: resolveGridConflict
      summary: Chooses the edited file or the stored grid, and gives the version that is then in use
      security: [{token: [ADMIN]}, {cookie: [ADMIN]}]
      parameters:
        - {$ref: '#/components/parameters/id'}
        - {name: If-Match, in: header, description: The version that the file was compared with, schema: {type: string}}
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              required: [use]
              properties:
                use: {type: string, enum: [FILE, STORED], description: 'The edited file, or the version in use'}
      responses:
        '200': {description: OK, content: {application/json: {schema: {$ref: '#/components/schemas/GridVersion'}}}}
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
  /api/v1/oidc:
    get:
      tags: [Access]
      operationId: getOidc
      summary: Whether browsers can sign in at an OIDC issuer
      security: []
      responses:
        '200':
          description: OK
          content:
            application/json:
              schema:
                type: object
                required: [enabled]
                properties:
                  enabled: {type: boolean, description: True if an issuer and a client id are set}
        default: {$ref: '#/components/responses/Problem'}
  /api/v1/oidc/start:
    get:
      tags: [Access]
      operationId: startOidcSignIn
      summary: Sends a browser to the issuer to sign in
      security: []
      responses: {'302': {description: To the issuer}, default: {$ref: '#/components/responses/Problem'}}
  /api/v1/oidc/callback:
    get:
      tags: [Access]
      operationId: finishOidcSignIn
      summary: Where the issuer sends the browser back. Opens a session
      security: []
      parameters:
        - {name: code, in: query, description: The issuer's authorization code, schema: {type: string}}
        - {name: state, in: query, description: As it was sent to the issuer, schema: {type: string}}
      responses: {'302': {description: To the console}, default: {$ref: '#/components/responses/Problem'}}
  /api/v1/sessions:
    get:
      tags: [Access]
      operationId: listSessions
      summary: The browsers that are signed in, newest first
      security: [{token: [ADMIN]}, {cookie: [ADMIN]}]
      parameters:
        - {name: name, in: query, description: Only this holder's sessions, schema: {type: string}}
        - {$ref: '#/components/parameters/from'}
        - {$ref: '#/components/parameters/to'}
        - {$ref: '#/components/parameters/limit'}
        - {$ref: '#/components/parameters/cursor'}
      responses:
        '200': {description: OK, content: {application/json: {schema: {$ref: '#/components/schemas/OpenSessionPage'}}}}
        default: {$ref: '#/components/responses/Problem'}
  /api/v1/sessions/{id}:
    delete:
      tags: [Access]
      operationId: endSession
      summary: Ends a session, with its streams
      security: [{token: [ADMIN]}, {cookie: [ADMIN]}]
      parameters: [{$ref: '#/components/parameters/id'}]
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
      description: From POST /api/v1/session or a sign-in at the issuer. Every change also needs the header X-CSRF-Token.
  parameters:
    id: {name: id, in: path, required: true, description: 'Percent-encoded. Write the ids . and .. as ~. and ~..', schema: {type: string}}
    version: {name: version, in: path, required: true, schema: {type: integer}}
    from: {name: from, in: query, description: 'A time with its zone, or a date (midnight UTC)', schema: {type: string}}
    to: {name: to, in: query, description: Before this time or date, schema: {type: string}}
    limit: {name: limit, in: query, schema: {type: integer, minimum: 1, maximum: 1000, default: 100}}
    cursor: {name: cursor, in: query, description: The next of the page before, schema: {type: string}}
    line: {name: line, in: query, schema: {type: string}}
    verdict:
      name: verdict
      in: query
      description: Any of these verdicts. Repeat the parameter, or put commas between them
      schema: {type: array, items: {$ref: '#/components/schemas/Verdict'}}
    status: {name: status, in: query, description: How settled the answer is, schema: {type: string, enum: [PRELIMINARY, FINAL]}}
    acknowledged: {name: acknowledged, in: query, description: Whether an acknowledgement covers the present answer, schema: {type: boolean}}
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
        type: {type: string, description: A URI for the kind of problem}
        title: {type: string, description: The name of the HTTP status}
        status: {type: integer, description: The HTTP status}
        detail: {type: string, description: The cause and the cure}
        instance: {type: string, description: The path that was asked for}
        mistakes: {type: array, items: {$ref: '#/components/schemas/Mistake'}, description: Of a grid file}
    Mistake:
      type: object
      required: [file, line, message]
      properties:
        file: {type: string, description: The grid file or tower table that has the mistake}
        line: {type: integer, description: 0 for the file as a whole}
        message: {type: string, description: 'What is wrong, and the cure'}
    EventPage:
      type: object
      required: [items, next]
      properties:
        items: {type: array, items: {$ref: '#/components/schemas/Event'}, description: The rows of this page}
        next: {type: [string, 'null'], description: The cursor of the following page}
        reviews:
          type: object
          additionalProperties: {$ref: '#/components/schemas/Review'}
          description: By event id, with include=review
        folded:
          type: object
          additionalProperties: {type: array, items: {$ref: '#/components/schemas/Event'}}
          description: With fold=true, the external faults that an event of the page has caused, by that event's id
    RevisionPage:
      type: object
      required: [items, next]
      properties:
        items: {type: array, items: {$ref: '#/components/schemas/Revision'}, description: The rows of this page}
        next: {type: [string, 'null'], description: The cursor of the following page}
    Revision:
      type: object
      required: [revision, storedAt, gridVersion, event]
      properties:
        revision: {type: integer, description: 'Its number, from 1'}
        storedAt: {type: string, format: date-time, description: When fusion stored it}
        gridVersion: {type: integer, description: The version of the grid that the event is located with}
        event: {$ref: '#/components/schemas/Event', description: The event as it was then}
    Review:
      description: What people have added to an event.
      type: object
      required: [eventId, acknowledgement, finding, earlierAcknowledgements, nothingFound, manualLocation]
      properties:
        eventId: {type: string, description: The event's id}
        acknowledgement: {anyOf: [{$ref: '#/components/schemas/Acknowledgement'}, {type: 'null'}], description: The one that covers the present answer; null if none does}
        finding: {anyOf: [{$ref: '#/components/schemas/Finding'}, {type: 'null'}], description: Where the crew found the fault; null if it has reported no place}
        earlierAcknowledgements: {type: array, items: {$ref: '#/components/schemas/Acknowledgement'}, description: 'Those that an answer has gone beyond, newest first'}
        nothingFound: {anyOf: [{$ref: '#/components/schemas/EmptyPatrol'}, {type: 'null'}], description: Set if the crew has patrolled and found nothing}
        manualLocation: {anyOf: [{$ref: '#/components/schemas/ManualLocation'}, {type: 'null'}], description: The place that an engineer has saved; null if there is none}
    ManualLocation:
      description: The place that an engineer read from the waveforms. It changes nothing in the event.
      type: object
      required: [distanceKm, fronts, reason, revision, by, at]
      properties:
        distanceKm: {type: number, description: Route kilometres from the line's first terminal}
        tap: {type: string, description: 'Only for a place on a tap: its id'}
        fronts: {type: array, items: {$ref: '#/components/schemas/MovedFront'}, description: The first fronts that the engineer moved}
        reason: {type: string, description: Why the engineer puts it there}
        revision: {type: integer, description: The revision that the engineer saw}
        by: {type: string, description: Who saved it}
        at: {type: string, format: date-time, description: When it was saved}
    ManualLocationRequest:
      type: object
      required: [distanceKm, reason]
      properties:
        distanceKm: {type: number, description: Route kilometres from the line's first terminal}
        tap: {type: [string, 'null'], description: 'The tap that the distance runs into. Default: the main path'}
        fronts: {type: [array, 'null'], items: {$ref: '#/components/schemas/MovedFront'}, description: At most one for each record of the event}
        reason: {type: string, description: 'Why, in up to 2,000 characters'}
        revision: {type: [integer, 'null'], description: 'The revision that the caller saw. Default: the latest'}
    MovedFront:
      type: object
      required: [recordId, timeUs]
      properties:
        recordId: {type: string, description: The record's id}
        timeUs: {type: number, description: "Its first front, in microseconds from the origin of the record's plot"}
    EmptyPatrol:
      description: A patrol that found nothing.
      type: object
      required: [note, by, at]
      properties:
        note: {type: [string, 'null'], description: What was typed with it}
        by: {type: string, description: Who entered it}
        at: {type: string, format: date-time, description: When it was entered}
    Acknowledgement:
      type: object
      required: [by, at, revision, note]
      properties:
        by: {type: string, description: Who entered it}
        at: {type: string, format: date-time, description: When it was entered}
        revision: {type: integer, description: The revision that was seen}
        note: {type: [string, 'null'], description: What was typed with it}
    Finding:
      description: Where the crew found the fault.
      type: object
      required: [distanceKm, tower, note, by, at]
      properties:
        distanceKm: {type: number, description: Route kilometres from the line's first terminal}
        tower: {type: [string, 'null'], description: "The tower's name, if the crew gave one"}
        note: {type: [string, 'null'], description: What was typed with it}
        by: {type: string, description: Who entered it}
        at: {type: string, format: date-time, description: When it was entered}
        tap: {type: string, description: 'Only for a place on a tap: its id'}
    Remark:
      type: object
      properties:
        revision: {type: [integer, 'null'], description: 'The revision that the caller saw. Default: the latest'}
        note: {type: [string, 'null'], description: 'Up to 2,000 characters'}
    Report:
      description: Give one of distanceKm, tower and nothingFound.
      type: object
      properties:
        nothingFound: {type: [boolean, 'null'], description: True if the crew has patrolled and found nothing}
        tap: {type: [string, 'null'], description: The id of the tap that the distance runs into or the tower stands on}
        distanceKm: {type: [number, 'null'], description: From the first terminal}
        tower: {type: [string, 'null'], description: "A tower's name in the tower table, in any case"}
        note: {type: [string, 'null'], description: 'Up to 2,000 characters'}
    Rerun:
      type: object
      required: [eventId, gridVersion]
      properties:
        eventId: {type: string, description: The event's id}
        gridVersion: {type: integer, description: The version of the grid that the event is located with}
    Plot:
      type: object
      required: [eventId, revision, line, speedKmPerMs, records]
      properties:
        eventId: {type: string, description: The event's id}
        revision: {type: integer, description: The revision that is drawn}
        line: {$ref: '#/components/schemas/Line', description: As it was described when the event was located}
        speedKmPerMs: {type: [number, 'null'], description: 'What the best method used, on a line of one section without taps'}
        records: {type: array, items: {$ref: '#/components/schemas/PlotRecord'}, description: One for each record of the event}
    PlotRecord:
      description: Times are microseconds from origin, by this record's clock.
      type: object
      required: [id, recorder, station, end, origin, rateHz, clock, fromUs, toUs, firstFrontUs, signals, fronts]
      properties:
        id: {type: string, description: The record's id}
        recorder: {type: string, description: The recorder's id in the grid file}
        station: {type: string, description: The station's name}
        end: {type: string, enum: [FIRST, SECOND], description: The terminal of the line that it is at}
        tap: {type: string, description: "Only for a record from a tap's end: the tap's id. Its end is then SECOND"}
        origin: {type: string, format: date-time, description: The zero of this record's time axis}
        rateHz: {type: number, description: Samples per second}
        clock: {type: string, enum: [LOCKED, UNLOCKED, UNKNOWN], description: What the record says of its clock}
        fromUs: {type: number, description: The time of the first sample}
        toUs: {type: number, description: The time of the last sample}
        firstFrontUs: {type: number, description: 'The time of the first front, by which records are aligned'}
        signals: {type: array, items: {$ref: '#/components/schemas/Signal'}, description: The best to show is first}
        fronts: {type: array, items: {$ref: '#/components/schemas/PlotFront'}, description: The fronts that the methods picked}
    Signal:
      type: object
      required: [name, unit, kind, role, flags, fitted]
      properties:
        name: {type: string, description: The value for the parameter signal}
        unit: {type: string, description: The unit of the values; empty for raw counts}
        kind: {type: string, enum: [MODE, CHANNEL], description: MODE is computed from several channels; CHANNEL is as recorded}
        role: {type: [string, 'null'], description: A channel's role in the grid file; null for a mode}
        flags: {type: array, items: {type: string}, description: 'What is wrong with a channel, such as CLIPPED'}
        fitted: {type: boolean, description: Whether a method has a model of it}
    PlotFront:
      type: object
      required: [method, timeUs, polarity, label]
      properties:
        method: {type: string, description: The method's id}
        timeUs: {type: number, description: Microseconds from the record's origin}
        polarity: {type: integer, description: '+1 rising, -1 falling, 0 unknown'}
        label: {type: string, description: What the method takes the front for}
    Span:
      description: Real samples, to be joined by straight lines.
      type: object
      required: [signal, unit, thinned, timeUs, values, fits]
      properties:
        signal: {type: string, description: The signal's name}
        unit: {type: string, description: The unit of the values; empty for raw counts}
        thinned: {type: boolean, description: Whether each stretch gives only its lowest and highest sample}
        timeUs: {type: array, items: {type: number}, description: "The time of each value, in microseconds from the record's origin"}
        values: {type: array, items: {type: number}, description: The samples}
        fits: {type: array, items: {$ref: '#/components/schemas/Fit'}, description: The models that methods fitted to this signal}
    Fit:
      type: object
      required: [method, timeUs, values]
      properties:
        method: {type: string, description: The method's id}
        timeUs: {type: array, items: {type: number}, description: "The time of each value, in microseconds from the record's origin"}
        values: {type: array, items: {type: number}, description: "The model's values, in the signal's unit"}
    Receipt:
      type: object
      required: [id, records]
      properties:
        id: {type: string, description: That of the first record}
        records: {type: array, items: {$ref: '#/components/schemas/Upload'}, description: Every record that was taken}
    Upload:
      type: object
      required: [id, fileName]
      properties:
        id: {type: string, description: "The record's id, which derives from its content"}
        fileName: {type: [string, 'null'], description: What the sender called the record}
    DeliveryPage:
      type: object
      required: [items, next]
      properties:
        items: {type: array, items: {$ref: '#/components/schemas/Delivery'}, description: The messages of this page}
        next: {type: [string, 'null'], description: The cursor of the following page}
    Delivery:
      description: One message to one destination.
      type: object
      required: [id, destination, eventId, line, type, summary, status, attempts, lastError, createdAt, finishedAt]
      properties:
        id: {type: string, description: 'The webhook-id, or the first part of the Message-ID; the same in every attempt'}
        destination: {type: string, description: 'Its name in the notifier''s settings, and for mail the address'}
        eventId: {type: string, description: The event that it tells of}
        line: {type: string, description: The id of the event's line}
        type: {type: string, enum: [REPORTED, UPDATED, WITHDRAWN, MERGED], description: Why it is sent}
        summary: {type: string, description: The message in one line}
        status: {type: string, enum: [PENDING, DELIVERED, FAILED], description: FAILED means that it expired and is no longer tried}
        attempts: {type: integer, description: How many attempts have begun}
        lastError: {type: [string, 'null'], description: 'Why the last failed attempt failed, also after a later success'}
        createdAt: {type: string, format: date-time, description: When it was stored}
        finishedAt: {type: [string, 'null'], format: date-time, description: When it was delivered or given up}
    ScadaLinePage:
      type: object
      required: [items, next]
      properties:
        items: {type: array, items: {$ref: '#/components/schemas/ScadaLine'}, description: 'Every line that the Modbus server has known, by number'}
        next: {type: [string, 'null'], description: Always null}
    ScadaLine:
      type: object
      required: [line, number]
      properties:
        line: {type: string, description: The line's id}
        number: {type: integer, description: Its input registers begin at 50 times this number}
    RecordPage:
      type: object
      required: [items, next]
      properties:
        items: {type: array, items: {$ref: '#/components/schemas/Record'}, description: The rows of this page}
        next: {type: [string, 'null'], description: The cursor of the following page}
    Record:
      type: object
      required: [id, status, reason, fileName, sizeBytes, receivedAt, line, recorder, station, onset, eventId]
      properties:
        id: {type: string, description: Derives from the record's content}
        status: {type: string, description: 'ACCEPTED, or the kind of rejection'}
        reason: {type: [string, 'null'], description: 'Why it was rejected, and the cure; null if it was accepted'}
        fileName: {type: [string, 'null'], description: What the sender called the record}
        sizeBytes: {type: integer, description: The size of the original}
        receivedAt: {type: string, format: date-time, description: When the record arrived}
        line: {type: [string, 'null'], description: The line's id}
        recorder: {type: [string, 'null'], description: The recorder's id in the grid file}
        station: {type: [string, 'null'], description: The station's name}
        onset: {type: [string, 'null'], format: date-time, description: 'When the disturbance begins in the record, by its clock'}
        eventId: {type: [string, 'null'], description: The event that it belongs to; null if it was rejected}
        partOf: {type: string, description: 'Only for a further window of a record that serves several terminals or holds several events: the id of that record'}
    Intake:
      type: object
      required: [rejectedRecords, silentRecorders]
      properties:
        rejectedRecords: {type: integer, description: How many records of the last 7 days are still rejected}
        silentRecorders: {type: array, items: {$ref: '#/components/schemas/SilentRecorder'}, description: "Those that sent no record of their line's latest fault, and none since"}
    SilentRecorder:
      type: object
      required: [id, line, station, missedEventId]
      properties:
        id: {type: string, description: The recorder's id in the grid file}
        line: {type: string, description: The line's id}
        station: {type: string, description: The station's name}
        missedEventId: {type: string, description: The fault that it sent no record of}
    RecorderPage:
      type: object
      required: [items, next]
      properties:
        items: {type: array, items: {$ref: '#/components/schemas/Recorder'}, description: The rows of this page}
        next: {type: [string, 'null'], description: The cursor of the following page}
    Recorder:
      type: object
      required: [id, line, station, end, lastRecord, channels, clockOffsets]
      properties:
        id: {type: string, description: The recorder's id in the grid file}
        line: {type: string, description: The line's id}
        station: {type: string, description: The station's name}
        end: {type: string, enum: [FIRST, SECOND], description: The terminal of the line that it is at}
        lastRecord: {anyOf: [{$ref: '#/components/schemas/LastRecord'}, {type: 'null'}], description: Its latest accepted record; null if it has sent none}
        channels: {type: array, items: {$ref: '#/components/schemas/ChannelHealth'}, description: Of the last record}
        clockOffsets:
          type: array
          items: {$ref: '#/components/schemas/ClockOffset'}
          description: From the latest 20 records
        tap: {type: string, description: Only for a recorder at the end of a tap; the tap's id}
        transit: {$ref: '#/components/schemas/Transit', description: Only where external faults' waves crossed the line in the latest 20 records}
    Transit:
      type: object
      required: [crossings, transitUs, expectedUs, offsetUs]
      properties:
        crossings: {type: integer, description: How many waves it is measured from}
        transitUs: {type: number, description: The time that a wave takes along the whole line}
        expectedUs: {type: number, description: The same by the grid file}
        offsetUs: {type: [number, 'null'], description: How far the second terminal's clock is ahead of the first's; null until waves have crossed in both directions}
    LastRecord:
      type: object
      required: [id, receivedAt, onset, eventId, rateHz, clock, warnings]
      properties:
        id: {type: string, description: The record's id}
        receivedAt: {type: string, format: date-time, description: When the record arrived}
        onset: {type: string, format: date-time, description: 'When the disturbance begins in the record, by its clock'}
        eventId: {type: string, description: The event's id}
        rateHz: {type: number, description: Samples per second}
        clock: {type: string, enum: [LOCKED, UNLOCKED, UNKNOWN], description: What the record says of its clock}
        warnings: {type: array, items: {$ref: '#/components/schemas/Warning'}, description: What was noted in reading it}
    ChannelHealth:
      type: object
      required: [name, role, flags]
      properties:
        name: {type: string, description: The channel's name}
        role: {type: string, description: 'What it measures, as the grid file says'}
        flags: {type: array, items: {type: string, enum: [DEAD, CLIPPED, GARBAGE, GAPS, MISSING]}, description: What is wrong with it; empty if it is sound}
    ClockOffset:
      type: object
      required: [eventId, time, offsetUs, against]
      properties:
        eventId: {type: string, description: The event's id}
        time: {type: string, format: date-time, description: When the event began}
        offsetUs: {type: number, description: How far this clock was ahead of the other station's}
        against: {type: string, description: The other station}
    StrokeReport:
      type: object
      required: [strokes, badRows, firstBadRows]
      properties:
        strokes: {type: integer, description: 'How many were read, with those that were known already'}
        badRows: {type: integer, description: How many rows were left out}
        firstBadRows: {type: array, items: {$ref: '#/components/schemas/BadRow'}, description: Up to a hundred of those}
    BadRow:
      type: object
      required: [line, reason]
      properties:
        line: {type: integer, description: 'In the text, counted from 1'}
        reason: {type: string, description: What is wrong with it}
    StrokeMatchPage:
      type: object
      required: [items, next]
      properties:
        items: {type: array, items: {$ref: '#/components/schemas/StrokeMatch'}, description: 'Up to ten, the likeliest first'}
        next: {type: 'null', description: There is one page}
    StrokeMatch:
      type: object
      required: [stroke, lagUs, distanceKm, tower]
      properties:
        stroke: {$ref: '#/components/schemas/Stroke', description: As its network reported it}
        lagUs: {type: number, description: From the stroke to the event's start on the line}
        distanceKm: {type: [number, 'null'], description: 'From the stretch of line that the event may be on; null without tower coordinates, where the time alone fits'}
        tower: {type: [string, 'null'], description: The nearest tower of that stretch}
    Stroke:
      type: object
      required: [time, latitude, longitude, peakKa, semiMajorKm, cloud]
      properties:
        time: {type: string, format: date-time, description: When it struck}
        latitude: {type: number, description: In WGS 84 degrees}
        longitude: {type: number, description: In WGS 84 degrees}
        peakKa: {type: [number, 'null'], description: The signed peak current}
        semiMajorKm: {type: [number, 'null'], description: Of the ellipse that holds its place half of the time}
        cloud: {type: boolean, description: Whether it stayed in the clouds; such a discharge is never matched}
    Network:
      type: object
      required: [lines]
      properties:
        lines: {type: array, items: {$ref: '#/components/schemas/NetworkLine'}, description: Lines that name the same station meet there}
    NetworkLine:
      type: object
      required: [id, fromStation, legs]
      properties:
        id: {type: string, description: The line's id}
        fromStation: {type: string, description: 'Its first terminal, from which all its distances run'}
        legs: {type: array, items: {$ref: '#/components/schemas/Leg'}, description: 'The main path, then each tap'}
    Leg:
      type: object
      required: [tap, fromKm, toKm, toStation, route]
      properties:
        tap: {type: [string, 'null'], description: The tap's id; null for the main path}
        fromKm: {type: number, description: '0 for the main path, and the junction for a tap'}
        toKm: {type: number, description: The distance to its end}
        toStation: {type: string, description: The station at its end}
        route: {type: array, items: {$ref: '#/components/schemas/Tower'}, description: Up to about 40 of its towers that have coordinates}
    LinePage:
      type: object
      required: [items, next]
      properties:
        items: {type: array, items: {$ref: '#/components/schemas/Line'}, description: The rows of this page}
        next: {type: [string, 'null'], description: The cursor of the following page}
    Line:
      description: The fields of the grid file, and what follows from them.
      type: object
      required: [id, name, kind, poleKv, sections, terminals, settings, lengthKm, towerCount]
      properties:
        id: {type: string, description: Its id in the grid file}
        name: {type: [string, 'null'], description: 'Its name for people, if the grid file gives one'}
        kind: {type: string, enum: [dc-bipole, dc-monopole, dc-electrode, ac], description: The kind of line}
        poleKv: {type: [number, 'null'], description: The rated voltage of one pole to earth}
        sections: {type: array, items: {$ref: '#/components/schemas/Section'}, description: 'Its overhead and cable stretches, from the first terminal'}
        terminals: {type: array, items: {$ref: '#/components/schemas/Terminal'}, description: Its two ends; distances run from the first}
        towers: {type: array, items: {$ref: '#/components/schemas/Tower'}, description: Left out of the list of lines}
        taps: {type: array, items: {type: object}, description: "Only where the line has any: each with its id, atKm and terminal as in the grid file, its sections as the line's own are given, and its towers by their distance from the junction"}
        towerWarnings: {type: array, items: {type: object}, description: 'Where the tower table has any: each with its message, and the fromKm and toKm between which no tower is named'}
        settings: {type: object, description: "The methods' settings, as in the grid file"}
        operation: {type: string, enum: [bipolar, earth-return, metallic-return], description: Only where the grid file states it}
        calibration: {type: object, description: 'Only where the line has one: each learnt name with its value and sigma'}
        lengthKm: {type: number, description: The route's length between the two terminals}
        towerCount: {type: integer, description: How many towers its table has}
    Section:
      type: object
      required: [lengthKm, speedKmPerMs, overhead, cable, kind, fromKm, toKm, waveSpeedKmPerMs]
      properties:
        lengthKm: {type: number, description: The route's length}
        conductorKm: {type: number, description: Only where the grid file gives the measured length}
        speedKmPerMs: {type: [number, 'null'], description: As set in the grid file}
        sequence: {type: object, description: "Only where the grid file gives an AC section's sequence impedances"}
        overhead: {type: [object, 'null'], description: "The conductors' geometry, as in the grid file"}
        cable: {type: [object, 'null'], description: "The cable's construction, as in the grid file"}
        kind: {type: string, enum: [overhead, cable], description: Whether it is overhead line or cable}
        fromKm: {type: number, description: 'Where it begins, from the first terminal'}
        toKm: {type: number, description: 'Where it ends, from the first terminal'}
        waveSpeedKmPerMs: {type: number, description: 'The setting, or else what the geometry gives at 100 kHz'}
    Terminal:
      type: object
      required: [station, boundary, recorders]
      properties:
        station: {type: string, description: The station's name}
        boundary: {type: [object, 'null'], description: "The station's reactors, filters and converter, as in the grid file"}
        recorders: {type: array, items: {type: object}, description: 'The recorders at this end with their channels, as in the grid file'}
        calibration: {type: object, description: As for the line}
    Statistics:
      type: object
      required: [line, lengthKm, binKm, verdicts, bins, findings, methods, proposal]
      properties:
        line: {type: string, description: The line's id}
        lengthKm: {type: number, description: The line's length}
        binKm: {type: number, description: The width of a bin}
        verdicts: {type: object, additionalProperties: {type: integer}, description: How many events of the period have each verdict}
        bins: {type: array, items: {$ref: '#/components/schemas/Bin'}, description: Those that hold something}
        findings: {type: array, items: {$ref: '#/components/schemas/FindingErrors'}, description: "The events that have a crew's finding, newest first"}
        methods: {type: array, items: {$ref: '#/components/schemas/Accuracy'}, description: Each method's errors against those findings}
        proposal: {$ref: '#/components/schemas/Proposal', description: A length or speed that would explain the errors}
    Bin:
      type: object
      required: [fromKm, toKm, faults, disturbances, undetermined, fromTower, toTower]
      properties:
        fromKm: {type: number, description: 'Where it begins, from the first terminal'}
        toKm: {type: number, description: 'Where it ends, from the first terminal'}
        faults: {type: integer, description: How many line faults lie in it}
        disturbances: {type: integer, description: How many disturbances lie in it}
        undetermined: {type: integer, description: How many other located events lie in it}
        fromTower: {type: [string, 'null'], description: The tower at its beginning; null without a tower table}
        toTower: {type: [string, 'null'], description: The tower at its end; null without a tower table}
    FindingErrors:
      type: object
      required: [eventId, time, foundKm, tower, errorsKm]
      properties:
        eventId: {type: string, description: The event's id}
        time: {type: string, format: date-time, description: When the event began}
        foundKm: {type: number, description: 'Where the crew found the fault, from the first terminal'}
        tower: {type: [string, 'null'], description: "The tower's name, if the crew gave one"}
        errorsKm:
          type: object
          additionalProperties: {type: number}
          description: Answer less finding, for fused and each method
    Accuracy:
      type: object
      required: [method, count, meanErrorKm, meanAbsoluteErrorKm, worstErrorKm, withinInterval]
      properties:
        method: {type: string, description: "The method's id, or fused for the event's answer"}
        count: {type: integer, description: How many of the found faults it placed}
        meanErrorKm: {type: number, description: The mean of answer less finding}
        meanAbsoluteErrorKm: {type: number, description: The mean size of the errors}
        worstErrorKm: {type: number, description: The largest error}
        withinInterval: {type: integer, description: How many findings lay inside its 95% interval}
    Proposal:
      description: With neither a length nor a speed, the reason says why nothing should change.
      type: object
      required: [lengthKm, speedKmPerMs, findings, errorBeforeKm, errorAfterKm, reason]
      properties:
        lengthKm: {type: [number, 'null'], description: The proposed length; null to keep it}
        speedKmPerMs: {type: [number, 'null'], description: The proposed wave speed; null to keep it}
        findings: {type: integer, description: How many findings it rests on}
        errorBeforeKm: {type: [number, 'null'], description: The findings' error with the present description}
        errorAfterKm: {type: [number, 'null'], description: With each finding predicted from the others}
        reason: {type: string, description: 'Why this is proposed, or nothing is'}
    CalibrationState:
      type: object
      required: [status, id, requestedAt, proposal, failure, appliedVersion]
      properties:
        status: {type: string, enum: [NONE, LEARNING, FAILED, READY, OUTDATED, APPLIED], description: How far the latest request has come}
        id: {type: [integer, 'null'], description: Names the proposal when it is applied}
        requestedAt: {type: [string, 'null'], format: date-time, description: When it was asked for}
        proposal: {oneOf: [{$ref: '#/components/schemas/ProposedCalibration'}, {type: 'null'}], description: What was learnt; null until that is done}
        failure: {type: [string, 'null'], description: Why learning failed}
        appliedVersion: {type: [integer, 'null'], description: 'The version of the grid that holds it, once it is applied'}
    ProposedCalibration:
      type: object
      required: [events, changes, measurements, correction, values, checks, errorBeforeKm, errorAfterKm]
      properties:
        events: {type: integer, description: How many past events it was learnt from}
        changes: {type: boolean, description: Whether applying it would change the line}
        measurements: {$ref: '#/components/schemas/CalibrationDecision', description: Whether the values measured from the records are kept}
        correction: {$ref: '#/components/schemas/CalibrationDecision', description: Whether the correction fitted to crews' findings is kept}
        values:
          description: The learnt values
          type: object
          required: [line, first, second]
          properties:
            line: {$ref: '#/components/schemas/LearntValues', description: Those of the line}
            first: {$ref: '#/components/schemas/LearntValues', description: Those of the first terminal}
            second: {$ref: '#/components/schemas/LearntValues', description: Those of the second terminal}
        checks: {type: array, items: {$ref: '#/components/schemas/CalibrationCheck'}, description: One for each finding}
        errorBeforeKm: {type: [number, 'null'], description: The root mean square without any calibration}
        errorAfterKm: {type: [number, 'null'], description: With one learnt from the other events}
    CalibrationDecision:
      type: object
      required: [kept, reason]
      properties:
        kept: {type: boolean, description: Whether this part is in the proposal}
        reason: {type: string, description: 'Why it is, or is not'}
    LearntValues:
      type: object
      additionalProperties:
        type: object
        required: [value, sigma]
        properties:
          value: {type: number, description: In the unit that its name states}
          sigma: {type: number, description: Its standard deviation}
    CalibrationCheck:
      type: object
      required: [time, found, beforeKm, afterKm, believed]
      properties:
        time: {type: string, format: date-time, description: When the event began}
        found:
          description: Where the crew found the fault
          type: object
          required: [km, toleranceKm]
          properties:
            km: {type: number, description: From the first terminal}
            toleranceKm: {type: number, description: Half a span for a tower}
        beforeKm: {type: number, description: The answer without any calibration}
        afterKm: {type: number, description: The answer with one learnt from the other events}
        believed: {type: boolean, description: False for a finding that was left out as wrong}
    AppliedCalibration:
      type: object
      required: [gridVersion, rerunEvents]
      properties:
        gridVersion: {type: integer, description: The new version of the grid}
        rerunEvents: {type: integer, description: How many events are being located again}
    Draft:
      type: object
      required: [yaml]
      properties:
        yaml: {type: string, description: 'A grid file of one line, to be checked and then added'}
    GridVersionPage:
      type: object
      required: [items, next]
      properties:
        items: {type: array, items: {$ref: '#/components/schemas/GridVersion'}, description: The rows of this page}
        next: {type: [string, 'null'], description: The cursor of the following page}
    GridVersion:
      type: object
      required: [version, storedAt, origin, lines, files]
      properties:
        version: {type: integer, description: 'Its number, from 1'}
        storedAt: {type: string, format: date-time, description: When it was stored}
        origin: {type: string, description: 'file, or api: and who replaced it'}
        lines: {type: array, items: {type: string}, description: The ids of its lines}
        files: {type: array, items: {type: string}, description: 'The grid file first, then its tower tables'}
        description: {$ref: '#/components/schemas/Grid', description: Only where one version is read}
        conflict: {$ref: '#/components/schemas/GridConflict', description: Only where the version in use is read while a conflict is open}
    GridConflictPage:
      type: object
      required: [items, next]
      properties:
        items: {type: array, items: {$ref: '#/components/schemas/GridConflict'}, description: One conflict or none}
        next: {type: [string, 'null'], description: Always null}
    GridConflict:
      type: object
      required: [id, heldAt, versionInUse, changedInFile, changedInApi, files, advice]
      properties:
        id: {type: string, description: Changes when the file is edited again}
        heldAt: {type: string, format: date-time, description: When ingestion first started with the edited file}
        versionInUse: {type: integer, description: The stored version that stays in use meanwhile}
        changedInFile: {type: array, items: {type: string}, description: The ids of the lines that the file changes}
        changedInApi: {type: array, items: {type: string}, description: The ids of the lines that the API or a calibration changed}
        files: {type: array, items: {type: string}, description: 'The edited grid file first, then its tower tables'}
        advice: {type: string, description: What happened and what to do}
    Grid:
      type: object
      required: [lines]
      properties:
        lines: {type: array, items: {$ref: '#/components/schemas/Line'}, description: Every line of the grid}
    Session:
      type: object
      required: [name, role, csrfToken]
      properties:
        name: {type: string, description: "The caller's name, as the audit log shows it"}
        role: {type: string, enum: [RECORDER, VIEWER, OPERATOR, ADMIN], description: What the holder may do}
        csrfToken: {type: [string, 'null'], description: For the header X-CSRF-Token}
    OpenSessionPage:
      type: object
      required: [items, next]
      properties:
        items: {type: array, items: {$ref: '#/components/schemas/OpenSession'}, description: The rows of this page}
        next: {type: [string, 'null'], description: The cursor of the following page}
    OpenSession:
      type: object
      required: [id, name, role, openedAt, address, renewable, expiresAt, issuerAwaySince]
      properties:
        id: {type: string, description: Names the session when it is ended}
        name: {type: string, description: 'Its holder, as the audit log shows'}
        role: {type: string, enum: [RECORDER, VIEWER, OPERATOR, ADMIN], description: What the holder may do}
        openedAt: {type: string, format: date-time, description: When the browser signed in}
        address: {type: [string, 'null'], description: Where it signed in from; null if an earlier release opened it}
        renewable: {type: boolean, description: Whether it is renewed at the OIDC issuer}
        expiresAt: {type: string, format: date-time, description: When it stops working unless it is renewed}
        issuerAwaySince: {type: [string, 'null'], format: date-time, description: Since when its renewals fail; null if they do not}
    TokenPage:
      type: object
      required: [items, next]
      properties:
        items: {type: array, items: {$ref: '#/components/schemas/Token'}, description: The rows of this page}
        next: {type: [string, 'null'], description: The cursor of the following page}
    Token:
      type: object
      required: [id, name, role, createdAt, createdBy, expiresAt, revokedAt]
      properties:
        id: {type: string, description: Names the token when it is revoked}
        name: {type: string, description: 'Its holder, as the audit log shows'}
        role: {type: string, enum: [RECORDER, VIEWER, OPERATOR, ADMIN], description: What the holder may do}
        createdAt: {type: string, format: date-time, description: When it was made}
        createdBy: {type: string, description: Who made it}
        expiresAt: {type: [string, 'null'], format: date-time, description: When the token stops working; null for never}
        revokedAt: {type: [string, 'null'], format: date-time, description: When it was revoked; null if it was not}
        token: {type: string, description: 'The secret, shown only when it is made'}
    TokenOrder:
      type: object
      required: [name, role]
      properties:
        name: {type: string, description: 'Its holder, as the audit log will show'}
        role: {type: string, enum: [RECORDER, VIEWER, OPERATOR, ADMIN], description: What the holder may do}
        expiresAt: {type: [string, 'null'], format: date-time, description: When the token stops working; null for never}
    AuditPage:
      type: object
      required: [items, next]
      properties:
        items: {type: array, items: {$ref: '#/components/schemas/AuditEntry'}, description: The rows of this page}
        next: {type: [string, 'null'], description: The cursor of the following page}
    AuditEntry:
      type: object
      required: [id, at, actor, action, subject, detail]
      properties:
        id: {type: string, description: The entry's id}
        at: {type: string, format: date-time, description: When it was done}
        actor: {type: string, description: Who did it}
        action: {type: string, description: 'What was done, such as event.acknowledge'}
        subject: {type: string, description: "What it was done to, such as an event's id"}
        detail: {type: object, description: What was sent; its fields depend on the action}
