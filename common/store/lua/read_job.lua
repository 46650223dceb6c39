#!lua flags=no-writes
-- A job's fields.
return job_fields(argument())
