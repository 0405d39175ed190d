/* SCIP's own shell, with the plugin in it. */
#include <scip/scipdefplugins.h>
#include <scip/scipshell.h>

#include "intplane_scip.h"

static SCIP_RETCODE run(int count, char **arguments) {
  SCIP *scip;
  SCIP_CALL(SCIPcreate(&scip));
  SCIP_CALL(SCIPincludeDefaultPlugins(scip));
  SCIP_CALL(SCIPincludeIntplane(scip));
  SCIP_CALL(SCIPprocessShellArguments(scip, count, arguments, "scip.set"));
  return SCIPfree(&scip);
}

int main(int count, char **arguments) {
  SCIP_RETCODE code = run(count, arguments);
  if (code != SCIP_OKAY) SCIPprintError(code);
  return code != SCIP_OKAY;
}
