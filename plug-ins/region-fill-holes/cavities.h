#pragma once

#include "common/command.h"

extern const RfCommand rf_cavities;
