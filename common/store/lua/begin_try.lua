#!lua flags=allow-oom
-- Notes that a coordinator is about to read a problem, and returns which try that is. Nothing if it
-- must not: it is the last and has to wait, or the job has ended, perhaps for having had its last.
local token = check_fence(argument())
local id, name, may_be_last = argument(), argument(), argument() == '1'
local state = job_state(id)
if not state or has_ended[state] then return end
if not can_abort(id) then return undeclared() end
local try = next_try(id, name, token)
if try > most_tries then return fail_for_crashes(id, 'the problem "' .. name .. '"') end
if try == most_tries and not may_be_last then return end
note_try(id, name, token)
return try == most_tries and 'last' or 'ordinary'
