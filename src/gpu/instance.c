#include "gpu/internal.h"

static const char *result_text(VkResult result) {
    switch (result) {
    case VK_ERROR_OUT_OF_HOST_MEMORY: return "out of host memory; free some or raise the limit";
    case VK_ERROR_OUT_OF_DEVICE_MEMORY: return "out of device memory; try another --device";
    case VK_ERROR_DEVICE_LOST: return "the device was lost; try another --device";
    case VK_ERROR_LAYER_NOT_PRESENT: return "install the package vulkan-validationlayers";
    case VK_ERROR_INCOMPATIBLE_DRIVER:
    case VK_ERROR_INITIALIZATION_FAILED:
        return "no Vulkan driver could start; install your GPU's driver, or the package "
               "mesa-vulkan-drivers for lavapipe, which needs no GPU";
    default: return "update the driver or try another --device";
    }
}

bool vk_succeeded(Error *error, VkResult result, const char *call) {
    if (result != VK_SUCCESS && error->status == STATUS_DONE)
        error_set(error, STATUS_VULKAN, "%s failed (%d): %s", call, result, result_text(result));
    return result == VK_SUCCESS;
}

// The layer calls back from whichever thread builds a pipeline.
static pthread_mutex_t complaint_lock = PTHREAD_MUTEX_INITIALIZER;

static VKAPI_ATTR VkBool32 VKAPI_CALL on_message(VkDebugUtilsMessageSeverityFlagBitsEXT severity,
                                                 VkDebugUtilsMessageTypeFlagsEXT type,
                                                 const VkDebugUtilsMessengerCallbackDataEXT *data,
                                                 void *argument) {
    (void)severity, (void)type;
    Instance *instance = argument;
    pthread_mutex_lock(&complaint_lock);
    if (instance->complaint.status == STATUS_DONE)
        error_set(&instance->complaint, STATUS_VULKAN, "validation layer: %s", data->pMessage);
    pthread_mutex_unlock(&complaint_lock);
    return VK_FALSE;
}

bool instance_take_complaint(const Instance *instance, Error *error) {
    pthread_mutex_lock(&complaint_lock);
    bool complained = instance->complaint.status != STATUS_DONE;
    if (complained)
        *error = instance->complaint;
    pthread_mutex_unlock(&complaint_lock);
    return complained;
}

// Without its extension, the loader hides drivers that translate to another API. Asking first
// would load every driver twice, so this asks by trying.
static VkResult create_with_portability(VkInstanceCreateInfo info, VkInstance *instance) {
    info.flags = VK_INSTANCE_CREATE_ENUMERATE_PORTABILITY_BIT_KHR;
    VkResult result = vkCreateInstance(&info, NULL, instance);
    info.flags = 0;
    info.ppEnabledExtensionNames++;
    info.enabledExtensionCount--;
    return result == VK_ERROR_EXTENSION_NOT_PRESENT ? vkCreateInstance(&info, NULL, instance)
                                                    : result;
}

bool instance_create(Instance *instance, bool validate, Error *error) {
    *error = (Error){0};
    if (volkInitialize() != VK_SUCCESS)
        return FAIL(error, STATUS_VULKAN,
                    "no Vulkan loader was found; install the packages libvulkan1 and "
                    "mesa-vulkan-drivers");
    if (volkGetInstanceVersion() < VK_API_VERSION_1_1)
        return FAIL(error, STATUS_VULKAN, "the Vulkan loader predates 1.1; update libvulkan1");

    static const char *const layers[] = {"VK_LAYER_KHRONOS_validation"};
    static const char *const extensions[] = {VK_KHR_PORTABILITY_ENUMERATION_EXTENSION_NAME,
                                             VK_EXT_DEBUG_UTILS_EXTENSION_NAME,
                                             VK_EXT_VALIDATION_FEATURES_EXTENSION_NAME};
    VkValidationFeatureEnableEXT synchronisation =
        VK_VALIDATION_FEATURE_ENABLE_SYNCHRONIZATION_VALIDATION_EXT;
    VkValidationFeaturesEXT features = {.sType = VK_STRUCTURE_TYPE_VALIDATION_FEATURES_EXT,
                                        .enabledValidationFeatureCount = 1,
                                        .pEnabledValidationFeatures = &synchronisation};
    VkApplicationInfo application = {.sType = VK_STRUCTURE_TYPE_APPLICATION_INFO,
                                     .pApplicationName = "halfres",
                                     .apiVersion = VK_API_VERSION_1_1};
    VkInstanceCreateInfo info = {.sType = VK_STRUCTURE_TYPE_INSTANCE_CREATE_INFO,
                                 .pNext = validate ? &features : NULL,
                                 .pApplicationInfo = &application,
                                 .enabledLayerCount = validate ? COUNT_OF(layers) : 0,
                                 .ppEnabledLayerNames = layers,
                                 .enabledExtensionCount = validate ? COUNT_OF(extensions) : 1,
                                 .ppEnabledExtensionNames = extensions};
    if (!vk_succeeded(error, create_with_portability(info, &instance->handle), "vkCreateInstance"))
        return false;
    volkLoadInstance(instance->handle);

    VkDebugUtilsMessengerCreateInfoEXT messenger = {
        .sType = VK_STRUCTURE_TYPE_DEBUG_UTILS_MESSENGER_CREATE_INFO_EXT,
        .messageSeverity = VK_DEBUG_UTILS_MESSAGE_SEVERITY_WARNING_BIT_EXT |
                           VK_DEBUG_UTILS_MESSAGE_SEVERITY_ERROR_BIT_EXT,
        .messageType = VK_DEBUG_UTILS_MESSAGE_TYPE_VALIDATION_BIT_EXT |
                       VK_DEBUG_UTILS_MESSAGE_TYPE_PERFORMANCE_BIT_EXT,
        .pfnUserCallback = on_message,
        .pUserData = instance};
    return !validate || VK_OK(error, vkCreateDebugUtilsMessengerEXT, instance->handle, &messenger,
                              NULL, &instance->messenger);
}

void instance_destroy(Instance *instance) {
    if (instance->messenger)
        vkDestroyDebugUtilsMessengerEXT(instance->handle, instance->messenger, NULL);
    if (instance->handle)
        vkDestroyInstance(instance->handle, NULL);
}
