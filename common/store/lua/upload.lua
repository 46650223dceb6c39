#!lua
-- Stores chunks of problems. Until a job refers to it, a problem expires by itself.
for hash in argument do
  local position, bytes = argument(), argument()
  redis.call('HSET', key('problem', hash), position, bytes)
  if redis.call('EXISTS', key('problem', hash, 'jobs')) == 0 then
    redis.call('EXPIRE', key('problem', hash), 3600)
  end
end
