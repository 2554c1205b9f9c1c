# Written for commit 0ea8db7. Never edit this file.
default:
  name: depot
  maxWorkers: ${WORKERS:-1}
  url: https://${HOST}/api
  hosts: ["a,b", c]
  labels: {team: stock}
  pools:
    eu_west: {size: 2}
  sink: {type: console}
  cache: {}
  client:
    retries: 3
    name: "007"
production:
  limit: 80
  sink:
    type: file
    path: /var/log/depot
staging:
  no-such-key: 1
