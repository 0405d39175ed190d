/* Compiles only if what runtime/ declares is what SCIP's headers do. */
#include <scip/scip.h>
#include <scip/scipdefplugins.h>

#define TYPE(name, definition) _Static_assert(__builtin_types_compatible_p(name, definition), #name);
#define CONSTANT(name, value) _Static_assert(name == value, #name);
#include "runtime/constants.h"

#include "runtime/callbacks.h"

#define FUNCTION(result, name, arguments) \
  _Static_assert(__builtin_types_compatible_p(__typeof__(name), result arguments), #name);
#include "runtime/functions.h"
