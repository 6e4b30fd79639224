package org.bewley.backbone;

/** What a consumer does with the messages whose results the database has lost, in a failover or a restore. */
public enum AfterLoss {
    /** For messages that nobody will send a second time, such as raw records. */
    READ_AGAIN,

    /** For messages that came from the lost database. New ones follow, as records are read again and events re-run. */
    GO_ON
}
