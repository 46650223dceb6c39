#!lua flags=allow-oom
-- Takes back this coordinator's try at a problem. The crashes that were counted before it stay.
local token = check_fence(argument())
local id, name = argument(), argument()
withdraw_try(id, name, token)
