// count_instructions CONSTANTS FILE.spv...: builds each kernel, and prints what the driver's
// compiler counted as a line of JSON. CONSTANTS are the specialisation constants by ID, with commas
// between. It submits nothing, so AMD's null device will do.
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "host.h"

enum { MOST = 32 };

static int occurrences(const char *text, const char *word) {
    int count = 0;
    for (; (text = strstr(text, word)); text++)
        count++;
    return count;
}

// In the compiler's last intermediate form, which it can print with no disassembler.
static int count_fused(const Host *host, const VkPipelineExecutableInfoKHR *executable) {
    VkPipelineExecutableInternalRepresentationKHR forms[MOST] = {0};
    uint32_t count = MOST;
    int fused = -1;
    for (int i = 0; i < MOST; i++)
        forms[i].sType = VK_STRUCTURE_TYPE_PIPELINE_EXECUTABLE_INTERNAL_REPRESENTATION_KHR;
    CHECK(vkGetPipelineExecutableInternalRepresentationsKHR, host->device, executable, &count,
          forms);
    for (uint32_t i = 0; i < count; i++)
        forms[i].pData = calloc(forms[i].dataSize + 1, 1);
    CHECK(vkGetPipelineExecutableInternalRepresentationsKHR, host->device, executable, &count,
          forms);
    for (uint32_t i = 0; i < count; i++) {
        if (forms[i].pData && strstr(forms[i].name, "ACO"))
            fused = occurrences(forms[i].pData, "v_fma") +
                    occurrences(forms[i].pData, "v_mad_f32") +
                    occurrences(forms[i].pData, "v_mac_f32");
        free(forms[i].pData);
    }
    return fused;
}

static void print_counts(const Host *host, const char *path,
                         const VkSpecializationInfo *constants) {
    VkPipelineExecutableInfoKHR executable = {
        .sType = VK_STRUCTURE_TYPE_PIPELINE_EXECUTABLE_INFO_KHR,
        .pipeline = shader_load(host, path, constants, true).handle};
    VkPipelineExecutableStatisticKHR statistics[MOST] = {0};
    uint32_t count = MOST;
    for (int i = 0; i < MOST; i++)
        statistics[i].sType = VK_STRUCTURE_TYPE_PIPELINE_EXECUTABLE_STATISTIC_KHR;
    CHECK(vkGetPipelineExecutableStatisticsKHR, host->device, &executable, &count, statistics);
    printf("{\"file\": \"%s\", \"Fused\": %d", path, count_fused(host, &executable));
    for (uint32_t i = 0; i < count; i++)
        printf(", \"%s\": %llu", statistics[i].name, (unsigned long long)statistics[i].value.u64);
    puts("}");
}

int main(int count, char **words) {
    int32_t values[MOST];
    VkSpecializationMapEntry entries[MOST];
    VkSpecializationInfo constants = {.pMapEntries = entries, .pData = values};
    if (count < 3)
        die("usage", "count_instructions CONSTANTS FILE.spv...");
    for (char *word = strtok(words[1], ","); word && constants.mapEntryCount < MOST;
         word = strtok(NULL, ",")) {
        uint32_t id = constants.mapEntryCount++;
        values[id] = (int32_t)strtol(word, NULL, 10);
        entries[id] = (VkSpecializationMapEntry){id, 4 * id, 4};
        constants.dataSize += 4;
    }
    Host host = host_open(true);
    for (int i = 2; i < count; i++)
        print_counts(&host, words[i], &constants);
    return 0;
}
