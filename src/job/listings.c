#include "job/job.h"

bool job_devices(Job *job) {
    DeviceInfo devices[MAX_DEVICES];
    int count = 0;
    return gpu_list_devices(devices, &count, &job->error) &&
           (job->output = present_devices(job->presentation, devices, count, &job->error));
}

bool job_strategies(Job *job) {
    return (job->output = present_strategies(job->presentation, &job->error));
}
