# Keeps the shared folders on an NFS export, which user id 1000 must be able to write to:
#   NFS_SERVER=192.0.2.5 NFS_EXPORT=/export/chancery docker compose -f compose.yaml -f compose.nfs.yaml up --scale node=3
volumes:
  shared:
    driver_opts:
      type: nfs
      # hard: a write waits for the server instead of failing. lookupcache: "not found" is never cached.
      o: addr=${NFS_SERVER:?set it to the address of the NFS server},nfsvers=4.1,hard,lookupcache=positive
      device: :${NFS_EXPORT:?set it to the exported folder}
