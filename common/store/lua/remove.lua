#!lua flags=allow-oom
-- Deletes a job if it has ended, and returns the state that it had.
local id = argument()
local state = job_state(id)
if not has_ended[state] then return state end
if not can_delete(id) then return undeclared() end
delete_job(id)
return state
