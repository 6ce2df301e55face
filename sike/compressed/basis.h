/* The bases that the hints name, and the searches for those hints. All of it is public, so its time
 * varies. */
#ifndef FFM2_SIKE_COMPRESSED_BASIS_H
#define FFM2_SIKE_COMPRESSED_BASIS_H

#include "sike/compressed/encoding.h"
#include "sike/compressed/workspace.h"

/* On KEY_A: sets point 0 or 1, KEY_S or KEY_T, to the candidate that follows the given counter, and
 * updates its hints. Only the pairings can tell whether it belongs to a basis. */
void ffm2_find_key_point(ffm2_workspace *w, ffm2_key_hints *hints, size_t point, unsigned after);

/* Sets KEY_A, and KEY_S and KEY_T, the other way round if `swap`. Returns whether those differ. */
bool ffm2_rebuild_key_basis(ffm2_workspace *w, const ffm2_compressed_key *key, bool swap);

/* Whether ROOT is the negative of the w that fixes the sign of T. */
bool ffm2_root_has_wrong_sign(ffm2_workspace *w);

/* On SENT_A: each sets SENT_S and SENT_T, with the CANDIDATE and SENT_FACTOR that they come from.
 * The first needs the NORM of SENT_A. */
ffm2_ciphertext_hints ffm2_find_sent_basis(ffm2_workspace *w);
void ffm2_rebuild_sent_basis(ffm2_workspace *w, ffm2_ciphertext_hints hints, bool swap);

#endif
