"""Empty tasks a second on a local Dask cluster with one single-threaded worker process for each core."""
import json
import logging
import sys
import time

from distributed import Client, LocalCluster, wait


def nothing(index):
    return index


if __name__ == "__main__":
    workers, tasks = int(sys.argv[1]), int(sys.argv[2])
    with LocalCluster(
        n_workers=workers, threads_per_worker=1, host="127.0.0.1", dashboard_address=None, silence_logs=logging.ERROR
    ) as cluster, Client(cluster) as client:
        wait(client.map(nothing, range(-500, 0)))
        began = time.perf_counter()
        wait(client.map(nothing, range(tasks)))
        print(json.dumps({"tasks_per_second": tasks / (time.perf_counter() - began)}))
