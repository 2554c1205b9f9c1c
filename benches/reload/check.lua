-- For wrk: counts the answers whose greeting and name come from different files, or from an invalid one.
local threads = {}
mixed, generations, last = 0, 0, -1

function setup(thread)
  table.insert(threads, thread)
end

function response(status, headers, body)
  local greeting, name = body:match("^g(%d+), n(%d+)!")
  if status ~= 200 or greeting == nil or greeting ~= name or tonumber(name) % 10 == 5 then
    mixed = mixed + 1
  elseif tonumber(name) > last then
    generations, last = generations + 1, tonumber(name)
  end
end

function done(summary)
  local errors = summary.errors
  local failed = errors.connect + errors.read + errors.write + errors.status + errors.timeout
  print(string.format("result: %d requests, %d failed, %d mixed or invalid, %d generations seen",
    summary.requests, failed, threads[1]:get("mixed"), threads[1]:get("generations")))
end
