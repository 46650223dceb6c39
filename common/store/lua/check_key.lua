#!lua flags=allow-oom
-- The job that would keep a submission with this key from being queued.
delete_expired_jobs()
return job_with_key(argument())
