/* Finds the functions of a SCIP that is already loaded. */
#include <dlfcn.h>
#include <string.h>

#include "scip.h"

#define FUNCTION(result, name, arguments) result(*name) arguments;
#include "functions.h"
#undef FUNCTION

static const struct {
  const char *name;
  void *pointer;
} functions[] = {
#define FUNCTION(result, name, arguments) {#name, &name},
#include "functions.h"
#undef FUNCTION
};

/* Binds the plugin to the SCIP that a loaded library is, or links. Nothing is
 * loaded, and no symbol is made global. Returns NULL, or else what is wrong, in
 * text that lasts until the next call. Calls must not overlap. */
const char *intplane_scip_bind(const char *library) {
  static char message[256];
  void *handle = dlopen(library, RTLD_LAZY | RTLD_NOLOAD);
  if (!handle) return "it is not loaded";
  int (*major)(void) = (int (*)(void))dlsym(handle, "SCIPmajorVersion");
  int (*minor)(void) = (int (*)(void))dlsym(handle, "SCIPminorVersion");
  if (!major || !minor) return "it does not export SCIP's functions";
  if (major() != SCIP_VERSION_MAJOR || minor() != SCIP_VERSION_MINOR) {
    snprintf(message, sizeof message, "it has SCIP %d.%d, and the plugin needs SCIP %d.%d", major(), minor(),
             SCIP_VERSION_MAJOR, SCIP_VERSION_MINOR);
    return message;
  }
  if (SCIPmajorVersion && SCIPmajorVersion != major) return "the plugin is bound to another SCIP";
  for (size_t i = 0; i < sizeof functions / sizeof *functions; i++) {
    void *address = dlsym(handle, functions[i].name);
    if (!address) {
      snprintf(message, sizeof message, "its SCIP lacks %s", functions[i].name);
      return message;
    }
    memcpy(functions[i].pointer, &address, sizeof address);
  }
  return NULL;
}
