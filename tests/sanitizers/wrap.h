/* Defines a function that the linker's --wrap puts in the place of @name. */

#pragma once

#define WRAP(Type, name, ...)                                                                      \
  Type __real_##name (__VA_ARGS__);                                                                \
  Type __wrap_##name (__VA_ARGS__);                                                                \
  Type __wrap_##name (__VA_ARGS__)
