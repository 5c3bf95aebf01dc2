#!/bin/sh
# Makes a copy of the primary's data folder a standby. Run it as PostgreSQL's user, before the server starts.
#   follow.sh DATA 'host=192.0.2.21 user=replicator passfile=/var/lib/postgresql/.pgpass'
set -eu

[ $# -eq 2 ] || { echo "Usage: $0 DATA CONNECTION" >&2; exit 2; }
[ -f "$1/PG_VERSION" ] || { echo "$1 is not a data folder of PostgreSQL." >&2; exit 1; }
[ ! -e "$1/postmaster.pid" ] || { echo "A server runs on $1, or ran while it was copied." >&2; exit 1; }

connection=$(printf '%s' "$2" | sed "s/['\\\\]/&&/g")
# The copy of a promoted server says not to wait for a standby.
sed -i '/^synchronous_standby_names\b/d; /^primary_conninfo\b/d' "$1/postgresql.auto.conf"
printf "primary_conninfo = '%s application_name=chancery_standby'\n" "$connection" >> "$1/postgresql.auto.conf"
touch "$1/standby.signal"
