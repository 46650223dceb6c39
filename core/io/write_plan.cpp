#include "core/io/write_plan.h"
