#!lua flags=allow-oom
-- Ends a job that cannot run.
local fence, id, state, reason = argument(), argument(), argument(), argument()
check_fence(fence)
local current = job_state(id)
if not current or has_ended[current] then return end
if not can_abort(id) then return undeclared() end
abort_job(id, state, reason)
