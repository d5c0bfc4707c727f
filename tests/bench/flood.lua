-- For wrk: each request shows another number.
local requests, turn = {}, 0

function init()
   for number = 1, 9973 do
      requests[number] = wrk.format("POST", "/v1/text", nil, tostring(number * 7919 % 10000))
   end
end

function request()
   turn = turn % #requests + 1
   return requests[turn]
end
