-- Runs on H2 and on PostgreSQL.

create table job (
    id                 uuid primary key,
    owner              varchar(64) not null,
    idempotency_key    varchar(64) unique,
    request_digest     varchar(64),
    name               varchar,
    kind               varchar(32) not null,
    status             varchar(16) not null,
    reason             varchar(32),
    lane               varchar(8) not null,
    failure            varchar,
    cancel_requested   boolean not null,
    has_completion     boolean not null,
    largest_part_bytes bigint not null,
    created_at         timestamp with time zone not null,
    started_at         timestamp with time zone,
    finished_at        timestamp with time zone,
    stage              varchar,
    iteration          bigint not null,
    residual           double precision,
    seconds            double precision not null,
    samples            integer,
    samples_finished   integer not null,
    shares_opened      integer not null,
    clocked_until      timestamp with time zone
);
create index job_by_owner on job (owner, id desc);
create index job_by_status on job (status);

-- The work that live jobs have left.
create table share (
    ticket  varchar(80) primary key,
    job_id  uuid not null,
    attempt bigint not null,
    running boolean not null,
    crashes integer not null
);
create index share_by_job on share (job_id);

-- Problems, results, history, iterates, checkpoints and samples, as versioned binary in pieces.
create table chunk (
    job_id  uuid not null,
    kind    varchar(24) not null,
    number  bigint not null,
    piece   integer not null,
    content bytea not null,
    primary key (job_id, kind, number, piece)
);

-- The tables of db-scheduler, one for each lane.
create table quick_task (
    task_name            varchar(16) not null,
    task_instance        varchar(80) not null,
    task_data            bytea,
    execution_time       timestamp with time zone not null,
    picked               boolean not null,
    picked_by            varchar(50),
    last_success         timestamp with time zone,
    last_failure         timestamp with time zone,
    consecutive_failures integer,
    last_heartbeat       timestamp with time zone,
    version              bigint not null,
    primary key (task_name, task_instance)
);
create index quick_task_by_time on quick_task (execution_time);

create table main_task (
    task_name            varchar(16) not null,
    task_instance        varchar(80) not null,
    task_data            bytea,
    execution_time       timestamp with time zone not null,
    picked               boolean not null,
    picked_by            varchar(50),
    last_success         timestamp with time zone,
    last_failure         timestamp with time zone,
    consecutive_failures integer,
    last_heartbeat       timestamp with time zone,
    version              bigint not null,
    primary key (task_name, task_instance)
);
create index main_task_by_time on main_task (execution_time);
