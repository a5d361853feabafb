// Includes the kernel file that HWY_TARGET_INCLUDE names once more for each further vector target.
// The builds for one lane have a single target.
#ifndef MHDBENCH_ONE_LANE
#include <hwy/foreach_target.h>
#endif
