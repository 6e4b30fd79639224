-- A json column takes the escape for NUL, but then every operator refuses the whole document, and one such row fails a
-- list for everyone. Triggers keep it out of the documents that are queried, whichever release writes them.

-- Escaped backslashes are set aside as a character that JSON cannot hold, so that text which only spells the escape stays.
create function backbone.without_nul(document json) returns json
language sql immutable as $$
    select replace(replace(replace(document::text, '\\', chr(1)), '\u0000', ''), chr(1), '\\')::json
$$;

create function backbone.has_nul(document json) returns boolean
language sql immutable as $$ select strpos(document::text, '\u0000') > 0 $$;

-- These read whole tables, so they come before the triggers, which hold up every writer until the commit.
update ingestion.record set hints = backbone.without_nul(hints) where backbone.has_nul(hints);
update backbone.grid set description = backbone.without_nul(description) where backbone.has_nul(description);
update fusion.line set description = backbone.without_nul(description) where backbone.has_nul(description);
update fusion.revision set body = backbone.without_nul(body) where backbone.has_nul(body);
update fusion.event set body = backbone.without_nul(body) where backbone.has_nul(body);

create function backbone.hints_without_nul() returns trigger
language plpgsql as $$ begin new.hints := backbone.without_nul(new.hints); return new; end $$;
create function backbone.description_without_nul() returns trigger
language plpgsql as $$ begin new.description := backbone.without_nul(new.description); return new; end $$;
create function backbone.body_without_nul() returns trigger
language plpgsql as $$ begin new.body := backbone.without_nul(new.body); return new; end $$;

create trigger drop_nul before insert or update of hints on ingestion.record
    for each row when (backbone.has_nul(new.hints)) execute function backbone.hints_without_nul();
create trigger drop_nul before insert on backbone.grid
    for each row when (backbone.has_nul(new.description)) execute function backbone.description_without_nul();
create trigger drop_nul before insert on fusion.line
    for each row when (backbone.has_nul(new.description)) execute function backbone.description_without_nul();
create trigger drop_nul before insert on fusion.revision
    for each row when (backbone.has_nul(new.body)) execute function backbone.body_without_nul();
create trigger drop_nul before insert or update of body on fusion.event
    for each row when (backbone.has_nul(new.body)) execute function backbone.body_without_nul();
