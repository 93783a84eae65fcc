import { type Actions, listActions } from "./actions.js";
import { declarationActions } from "./declaration-actions.js";
import { termActions, tokenActions } from "./term-actions.js";
import { coercionActions, typeActions } from "./type-actions.js";

export const fcActions: Actions = {
  ...listActions,
  ...typeActions,
  ...coercionActions,
  ...tokenActions,
  ...termActions,
  ...declarationActions,
};
