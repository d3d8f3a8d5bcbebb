#include "io/lock.h"

#include <errno.h>
#include <fcntl.h>
#include <sys/file.h>
#include <unistd.h>

#include "io/output.h"

bool lock_folder(Lock *lock, const char *folder, bool shared, const char *name, Error *error) {
    if (!output_make_folder(folder, error))
        return false;
    lock->file = open(folder, O_RDONLY | O_DIRECTORY | O_CLOEXEC);
    lock->held = lock->file >= 0;
    return !lock->held || flock(lock->file, (shared ? LOCK_SH : LOCK_EX) | LOCK_NB) == 0 ||
           errno != EWOULDBLOCK ||
           FAIL(error, STATUS_FILE,
                "%s: is locked by another halfres that is writing there; wait for it, or choose "
                "another -o",
                name);
}

void lock_release(Lock *lock) {
    if (lock->held)
        close(lock->file);
    lock->held = false;
}
