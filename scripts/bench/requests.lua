-- Sends the requests of a file in turn. Arguments: the file, and a random seed.
local prepared, position = {}, 0
local placeholder = "FRESH-IDEMPOTENCY-KEY"

function init(args)
  math.randomseed(tonumber(args[2]))
  for line in io.lines(args[1]) do
    local user, token, path, body = line:match("^(.-)\t(.-)\t(.-)\t(.-)$")
    -- The floor has no authentication, and takes X-User at its word.
    local headers = { ["X-User"] = user }
    if token ~= "" then headers["Authorization"] = "Bearer " .. token end
    if body == "" then
      table.insert(prepared, { wrk.format("GET", path, headers) })
    else
      headers["Content-Type"], headers["Idempotency-Key"] = "application/json", placeholder
      local text = wrk.format("POST", path, headers, body)
      local first, last = text:find(placeholder, 1, true)
      table.insert(prepared, { text:sub(1, first - 1), text:sub(last + 1) })
    end
  end
  position = math.random(#prepared)
end

local function word() return math.random(0, 0x7fffffff) end

function request()
  position = position % #prepared + 1
  local parts = prepared[position]
  if not parts[2] then return parts[1] end
  return string.format("%s%08x-%08x-%08x-%08x%s", parts[1], word(), word(), word(), word(), parts[2])
end

function done(summary, latency)
  local e = summary.errors
  io.write(string.format('\n{"perSecond":%f,"p50":%f,"p99":%f,"errors":%d}\n',
    summary.requests / summary.duration * 1e6, latency:percentile(50) / 1000, latency:percentile(99) / 1000,
    e.connect + e.read + e.write + e.status + e.timeout))
end
