-- How many emails each mailbox holds, so that a list's total costs the same however many that is. Triggers keep it,
-- so it stays right while an older version still stores and removes mail.
create table tallies (
    mailbox_id uuid    not null,
    outgoing   boolean not null,
    blocked    boolean not null,
    emails     bigint  not null,
    primary key (mailbox_id, outgoing, blocked)
) with (fillfactor = 50);

-- Rows are locked in one order, so that two statements cannot deadlock over them.
create function tally() returns trigger language plpgsql as $$
begin
    insert into mailbox.tallies as t
    select mailbox_id, outgoing, blocked, count(*) * tg_argv[0]::integer from changed where mailbox_id is not null
    group by 1, 2, 3 order by 1, 2, 3
    on conflict (mailbox_id, outgoing, blocked) do update set emails = t.emails + excluded.emails;
    if tg_op = 'DELETE' then
        delete from mailbox.tallies where emails = 0 and mailbox_id = any(array(select distinct mailbox_id from changed));
    end if;
    return null;
end $$;

create trigger tally_stored after insert on emails referencing new table as changed
    for each statement execute function tally('1');

create trigger tally_removed after delete on emails referencing old table as changed
    for each statement execute function tally('-1');

insert into tallies
select mailbox_id, outgoing, blocked, count(*) from emails where mailbox_id is not null group by 1, 2, 3;
