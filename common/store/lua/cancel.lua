#!lua flags=allow-oom
-- Ends a job and its unfinished problems, and returns the state that it had.
local id = argument()
if not can_abort(id) then return undeclared() end
local state = job_state(id)
if state and not has_ended[state] then abort_job(id, 'cancelled', '') end
return state
