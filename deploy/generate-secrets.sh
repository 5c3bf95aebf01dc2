#!/bin/sh
# Generates the passwords of a compose deployment, once, and writes each in the form that its reader takes.
# Usage: generate-secrets.sh SERVICES_FOLDER BALANCER_FOLDER
set -eu
services=$1
balancer=$2
# Every image has a user of its own. What guards these files is which containers mount them.
umask 022

write() {
  cat >"$1.new"
  sync "$1.new"
  mv "$1.new" "$1"
}

secret() {
  [ -s "$1" ] || od -An -N24 -tx1 /dev/urandom | tr -d ' \n' | write "$1"
  grep . "$1"
}

postgres=$(secret "$services/postgres-password")
rabbitmq=$(secret "$services/rabbitmq-password")
redis=$(secret "$services/redis-password")
stats=$(secret "$balancer/stats-password")
cookie=$(secret "$balancer/cookie-key")

write "$services/rabbitmq.conf" <<END
default_user = chancery
default_pass = $rabbitmq
log.console = true
END

write "$services/redis.conf" <<END
requirepass $redis
save ""
END

write "$services/node.env" <<END
export CHANCERY_DATABASE_URL=postgres://chancery:$postgres@postgres/chancery
export CHANCERY_BROKER_URL=amqp://chancery:$rabbitmq@rabbitmq
export CHANCERY_REDIS_URL=redis://default:$redis@redis
END

write "$balancer/haproxy.env" <<END
export LB_STATS_PASSWORD=$stats
export LB_COOKIE_KEY=$cookie
END
