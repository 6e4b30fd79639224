// The JSON of the REST API, as far as the console reads it. /docs describes it in full.

/**
 * @template T
 * @typedef {{items: T[], next: string | null}} Listing
 */

/** @typedef {"RECORDER" | "VIEWER" | "OPERATOR" | "ADMIN"} Role */
/** @typedef {{name: string, role: Role, csrfToken: string | null}} Session */

/**
 * @typedef {{id: string, name: string, role: Role, openedAt: string, address: string | null, renewable: boolean,
 *   expiresAt: string, issuerAwaySince: string | null}} OpenSession
 */

/** @typedef {"LINE_FAULT" | "DISTURBANCE" | "EXTERNAL_FAULT" | "NO_EVENT" | "UNDETERMINED"} Verdict */
/** @typedef {{code: string, message: string}} Warning */
/** @typedef {{distanceKm: number, lowKm: number, highKm: number, tap?: string}} Estimate */
/** @typedef {{name: string, km: number, latitude: number | null, longitude: number | null}} Tower */

/**
 * @typedef {Estimate & {fromStation: string, toStation: string, remainingKm: number, section: string,
 *   tower: Tower | null, patrol: {from: Tower, to: Tower} | null, alternatives: Estimate[]}} Place
 */

/**
 * @typedef {object} Candidate
 * @property {string} method
 * @property {string} status
 * @property {number | null} distanceKm
 * @property {number | null} lowKm
 * @property {number | null} highKm
 * @property {string} [tap]
 * @property {Estimate[]} alternatives
 * @property {Verdict | null} verdict
 * @property {string | null} beyondStation
 * @property {string} reason
 * @property {boolean} used
 * @property {string | null} fusionReason
 * @property {{speedKmPerMs: number | null, clockOffsetUs: number | null, figures: Record<string, number>}} evidence
 */

/**
 * @typedef {object} FaultEvent
 * @property {string} id
 * @property {number} revision
 * @property {"PRELIMINARY" | "FINAL"} status
 * @property {string} line
 * @property {string} time
 * @property {Verdict} verdict
 * @property {string | null} faultType
 * @property {number | null} faultOhms
 * @property {string | null} beyondStation
 * @property {string} [faultPhases]
 * @property {{id: string, line: string}} [causedBy]
 * @property {Place | null} location
 * @property {Candidate[]} candidates
 * @property {Warning[]} warnings
 * @property {{id: string, recorder: string, station: string}[]} records
 */

/** @typedef {{revision: number, storedAt: string, gridVersion: number | null, event: FaultEvent}} Revision */
/** @typedef {{by: string, at: string, revision: number, note: string | null}} Acknowledgement */
/** @typedef {{note: string | null, by: string, at: string}} CrewReport */
/** @typedef {CrewReport & {distanceKm: number, tower: string | null, tap?: string}} Finding */

/**
 * @typedef {{distanceKm: number, tap?: string, fronts: {recordId: string, timeUs: number}[], reason: string,
 *   revision: number, by: string, at: string}} ManualLocation
 */

/**
 * @typedef {{eventId: string, acknowledgement: Acknowledgement | null, finding: Finding | null,
 *   earlierAcknowledgements: Acknowledgement[], nothingFound: CrewReport | null,
 *   manualLocation: ManualLocation | null}} Review
 */

/** @typedef {Listing<FaultEvent> & {reviews: Record<string, Review>, folded: Record<string, FaultEvent[]>}} ReviewedEvents */

/**
 * @typedef {{rejectedRecords: number,
 *   silentRecorders: {id: string, line: string, station: string, missedEventId: string}[]}} Intake
 */

/** @typedef {{kind: string, fromKm: number, toKm: number, waveSpeedKmPerMs: number}} Section */

/**
 * @typedef {object} Line
 * @property {string} id
 * @property {string | null} name
 * @property {string} kind
 * @property {number | null} poleKv
 * @property {number} lengthKm
 * @property {number} towerCount
 * @property {Section[]} sections
 * @property {{station: string, recorders: {id: string}[]}[]} terminals
 * @property {Tower[]} towers absent from the list of lines
 * @property {{id: string, atKm: number, sections: Section[],
 *   terminal: Line["terminals"][number], towers: Tower[]}[]} [taps]
 */

/** @typedef {{tap: string | null, fromKm: number, toKm: number, toStation: string, route: Tower[]}} Leg */
/** @typedef {{id: string, fromStation: string, legs: Leg[]}} NetworkLine */
/** @typedef {{lines: NetworkLine[]}} Network */

/** @typedef {{time: string, latitude: number, longitude: number, peakKa: number | null}} Stroke */
/** @typedef {{stroke: Stroke, lagUs: number, distanceKm: number | null, tower: string | null}} StrokeMatch */
/** @typedef {{strokes: number, badRows: number, firstBadRows: {line: number, reason: string}[]}} StrokeReport */

/** @typedef {{name: string, unit: string, kind: "MODE" | "CHANNEL", flags: string[], fitted: boolean}} Signal */
/** @typedef {{method: string, timeUs: number, polarity: number, label: string}} Front */

/**
 * @typedef {object} PlotRecord
 * @property {string} id
 * @property {string} recorder
 * @property {string} station
 * @property {"FIRST" | "SECOND"} end
 * @property {string} [tap]
 * @property {string} origin
 * @property {number} rateHz
 * @property {string} clock
 * @property {number} fromUs
 * @property {number} toUs
 * @property {number} firstFrontUs
 * @property {Signal[]} signals
 * @property {Front[]} fronts
 */

/** @typedef {{eventId: string, revision: number, line: Line, speedKmPerMs: number | null, records: PlotRecord[]}} Plot */
/** @typedef {{timeUs: number[], values: number[]}} Samples */
/** @typedef {Samples & {signal: string, unit: string, fits: Samples[]}} Trace */

/**
 * @typedef {{fromKm: number, toKm: number, faults: number, disturbances: number, undetermined: number,
 *   fromTower: string | null, toTower: string | null}} Bin
 */

/**
 * @typedef {object} Statistics
 * @property {number} binKm
 * @property {Partial<Record<Verdict, number>>} verdicts
 * @property {Bin[]} bins
 * @property {{eventId: string, time: string, foundKm: number, tower: string | null,
 *   errorsKm: Record<string, number>}[]} findings
 * @property {{method: string, count: number, meanErrorKm: number, meanAbsoluteErrorKm: number, worstErrorKm: number,
 *   withinInterval: number}[]} methods
 * @property {{lengthKm: number | null, speedKmPerMs: number | null, reason: string}} proposal
 */

/**
 * @typedef {object} ProposedCalibration
 * @property {number} events
 * @property {boolean} changes
 * @property {{kept: boolean, reason: string}} measurements
 * @property {{kept: boolean, reason: string}} correction
 * @property {Record<"line" | "first" | "second", Record<string, {value: number, sigma: number}>>} values
 * @property {{time: string, found: {km: number, toleranceKm: number}, beforeKm: number, afterKm: number,
 *   believed: boolean}[]} checks
 * @property {number | null} errorBeforeKm
 * @property {number | null} errorAfterKm
 */

/**
 * @typedef {{status: "NONE" | "LEARNING" | "FAILED" | "READY" | "OUTDATED" | "APPLIED", id: number | null,
 *   requestedAt: string | null, proposal: ProposedCalibration | null, failure: string | null,
 *   appliedVersion: number | null}} CalibrationState
 */

/**
 * @typedef {{id: string, status: string, reason: string | null, fileName: string | null, sizeBytes: number,
 *   receivedAt: string, recorder: string | null, station: string | null, eventId: string | null}} StoredRecord
 */

/**
 * @typedef {object} Recorder
 * @property {string} id
 * @property {string} line
 * @property {string} station
 * @property {{receivedAt: string, eventId: string, rateHz: number, clock: string, warnings: Warning[]} | null} lastRecord
 * @property {{name: string, role: string, flags: string[]}[]} channels
 * @property {{eventId: string, time: string, offsetUs: number, against: string}[]} clockOffsets
 * @property {"FIRST" | "SECOND"} end
 * @property {{crossings: number, transitUs: number, expectedUs: number, offsetUs: number | null}} [transit]
 */

/**
 * @typedef {{id: string, name: string, role: Role, createdAt: string, createdBy: string, expiresAt: string | null,
 *   revokedAt: string | null}} Token
 */

/**
 * @typedef {{id: string, destination: string, eventId: string, summary: string,
 *   status: "PENDING" | "DELIVERED" | "FAILED", attempts: number, lastError: string | null, createdAt: string,
 *   finishedAt: string | null}} Delivery
 */

/** @typedef {{line: string, number: number}} ScadaLine */
/** @typedef {{at: string, actor: string, action: string, subject: string | null, detail: object}} AuditEntry */
/** @typedef {{version: number, storedAt: string, origin: string, lines: string[], files: string[]}} GridVersion */

/** @typedef {{id: string, changedInFile: string[], changedInApi: string[], files: string[]}} GridConflict */

export {};
