#!lua flags=allow-oom
-- Deletes some jobs whose time to be kept is over.
delete_expired_jobs()
