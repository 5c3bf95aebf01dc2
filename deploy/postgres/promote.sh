#!/bin/sh
# Makes the running standby the primary. Run it as PostgreSQL's user, with pg_ctl on the PATH, once the old primary
# is stopped for good.
#   promote.sh DATA
set -eu

[ $# -eq 1 ] || { echo "Usage: $0 DATA" >&2; exit 2; }
[ -e "$1/standby.signal" ] || { echo "$1 is not the data folder of a standby." >&2; exit 1; }

pg_ctl promote --pgdata="$1" --wait
# It has no standby of its own yet, and every write would wait for one.
echo "synchronous_standby_names = ''" >> "$1/postgresql.auto.conf"
pg_ctl reload --pgdata="$1"
