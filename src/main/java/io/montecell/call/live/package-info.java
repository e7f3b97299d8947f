/** An estimate that is shown while it is still being refined, for MC.LIVE. */
package io.montecell.call.live;
