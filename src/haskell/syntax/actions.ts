import { type Actions, listActions } from "../../syntax/actions.js";
import { tokenActions } from "../../syntax/term-actions.js";
import { typeActions } from "../../syntax/type-actions.js";
import { declarationActions, moduleActions } from "./declaration-actions.js";
import { patternActions, termActions } from "./term-actions.js";
import { haskellTypeActions } from "./type-actions.js";

export const haskellActions: Actions = {
  ...listActions,
  ...typeActions,
  ...haskellTypeActions,
  ...tokenActions,
  ...moduleActions,
  ...declarationActions,
  ...termActions,
  ...patternActions,
};
