-- The rate and channels by which grouping tells one recorder's records of one event apart; empty where not known.
alter table ingestion.record add column layout text not null default '';
