#include "report/json/listings.h"

#include "job/job.h"

bool job_devices(Job *job) {
    DeviceInfo devices[MAX_DEVICES];
    int count = 0;
    if (!gpu_list_devices(devices, &count, &job->error))
        return false;
    job->document = listing_of_devices(devices, count);
    return true;
}

bool job_strategies(Job *job) {
    job->document = listing_of_strategies();
    return true;
}
