# Served as JSON at /v3/asyncapi, with the definitions of event.schema.json added to the schemas.
asyncapi: 3.0.0
info:
  title: Bewley
  version: '1'
  description: >-
    The Kafka topics that other systems use, with the operations as Bewley does them. Every message comes at least once.
    Header values are UTF-8 text. The setting bewley.kafka.prefix goes before each address.
channels:
  raw:
    address: bewley.records.raw
    messages:
      record: {$ref: '#/components/messages/RawRecord'}
  rejected:
    address: bewley.records.rejected
    messages:
      record: {$ref: '#/components/messages/RejectedRecord'}
  events:
    address: bewley.events
    messages:
      revision: {$ref: '#/components/messages/Revision'}
operations:
  takeRecords:
    action: receive
    channel: {$ref: '#/channels/raw'}
  rejectRecords:
    action: send
    channel: {$ref: '#/channels/rejected'}
  publishRevisions:
    action: send
    channel: {$ref: '#/channels/events'}
components:
  messages:
    RawRecord:
      summary: One record's file, or a zip of its files. No key or header is needed.
      contentType: application/octet-stream
      headers: {$ref: '#/components/schemas/RawHeaders'}
      payload: {type: string, format: binary}
    RejectedRecord:
      summary: The bytes of a record that could not be used, with its sender's headers and the reason.
      contentType: application/octet-stream
      headers: {$ref: '#/components/schemas/RejectionHeaders'}
      payload: {type: string, format: binary}
      bindings:
        kafka:
          key: {type: string, pattern: '^[0-9a-f]{32}$', description: The record's id}
    Revision:
      summary: One revision of an event. Keep the highest revision of each id.
      contentType: application/json
      payload: {$ref: '#/components/schemas/Event'}
      bindings:
        kafka:
          key: {type: string, minLength: 1, description: The event's id}
  schemas:
    RawHeaders:
      type: object
      description: Headers that begin with bewley- are stored with the record.
      properties:
        bewley-file-name: {type: string, description: What the sender called the record}
        bewley-piece: {type: string, pattern: '^[0-9]+/[0-9]+$', description: 'Of a record sent in pieces: which, of how many'}
        bewley-digest: {type: string, description: 'Of a record sent in pieces: the digest of the whole, the same on each'}
        bewley-recorder: {type: string, description: 'The id of its recorder, for a file that does not state it'}
        bewley-start: {type: string, description: 'The time of its first sample, for a file that does not state it'}
        bewley-rate: {type: string, description: 'Samples per second, for a file without times'}
        bewley-encoding: {type: string, description: The encoding of its text}
      additionalProperties: {type: string}
    RejectionHeaders:
      type: object
      required: [bewley-status, bewley-reason]
      properties:
        bewley-status: {type: string, enum: [UNREADABLE, MISSING_FILE, TOO_LARGE, UNKNOWN_RECORDER, UNUSABLE]}
        bewley-reason: {type: string, description: The cause and the cure}
      additionalProperties: {type: string}
