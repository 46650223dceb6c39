#!lua flags=allow-oom
-- Deletes a job if it has ended, and returns the state that it had.
local id = argument()
local state = job_state(id)
if has_ended[state] then delete_job(id) end
return state
