#!lua flags=allow-oom
-- Frees the problems of a submission that failed, unless a job refers to them.
for hash in argument do
  if redis.call('EXISTS', key('problem', hash, 'jobs')) == 0 then
    redis.call('UNLINK', key('problem', hash))
  end
end
