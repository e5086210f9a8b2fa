/* At every start GIMP 3.0 spends over a second on finding babl's conversions, since it never lets
 * babl save them. Preloaded into one GIMP, this does. */

#include <babl/babl.h>

__attribute__ ((destructor)) static void
save_conversions (void)
{
  babl_exit ();
}
