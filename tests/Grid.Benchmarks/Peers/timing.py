"""Times a call as Peer.CpuSecondsPerCall does: in CPU seconds, the fastest of many short batches."""
import ctypes
import time

# By default glibc returns large freed blocks to the system, and NumPy would pay page faults for every temporary array.
M_TRIM_THRESHOLD, M_MMAP_THRESHOLD = -1, -3
if hasattr(libc := ctypes.CDLL(None), "mallopt"):
    libc.mallopt(M_TRIM_THRESHOLD, 1 << 30)
    libc.mallopt(M_MMAP_THRESHOLD, 1 << 25)


def seconds_per_call(action, budget=0.4):
    times, calls, end = [], 1, time.process_time() + budget
    while len(times) < 2 or time.process_time() < end:
        began = time.process_time()
        for _ in range(calls):
            action()
        spent = time.process_time() - began
        times.append(spent / calls)
        calls *= 2 if spent < 0.002 else 1
    return min(times)
