#!lua
-- Stores one chunk of a problem. Until a job refers to it, the problem expires by itself.
local hash, position, bytes = argument(), argument(), argument()
redis.call('HSET', key('problem', hash), position, bytes)
if redis.call('EXISTS', key('problem', hash, 'jobs')) == 0 then
  redis.call('EXPIRE', key('problem', hash), 3600)
end
