/* --emit=listings: a program's CPS, frames and C as JSON, with the expressions that each line came
 * from. docs/usage.md defines the format. */
#ifndef MLCC_DRIVER_LISTINGS_H
#define MLCC_DRIVER_LISTINGS_H

#include "driver/pipeline.h"

Text listings_json(const Core *program, const PipelineOptions *options);

#endif
