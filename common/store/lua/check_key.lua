#!lua flags=allow-oom
-- The job that would keep a submission with this key from being queued.
local job_key = argument()
if not can_look_up_key(job_key) then return undeclared() end
return job_with_key(job_key)
