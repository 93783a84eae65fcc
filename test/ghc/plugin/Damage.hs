-- | The ways in which Core is damaged. Each function lists all that one change can make of its argument.
module Damage (Damaged, damages) where

import Data.List (inits, tails)
import GHC.Core.Coercion.Axiom
import GHC.Core.TyCo.Rep
import GHC.Plugins

-- | The sort of damage, and what it leaves.
type Damaged a = [(String, a)]

-- | What may be put in place of something else.
data Stock = Stock {axioms :: [CoAxiom Branched], types :: [Type], variables :: [Var]}

damages :: [CoAxiom Branched] -> CoreExpr -> Damaged CoreExpr
damages known = expr (Stock known [intTy, boolTy, mkTyConTy listTyCon] [])

inside :: (a -> b) -> Damaged a -> Damaged b
inside = map . fmap

as :: String -> [a] -> Damaged a
as sort = map ((,) sort)

oneOf :: (a -> Damaged a) -> [a] -> Damaged [a]
oneOf damage items =
  concat [inside (\new -> before ++ new : after) (damage item) | (before, item : after) <- zip (inits items) (tails items)]

swaps :: [a] -> [[a]]
swaps items = [before ++ b : a : after | (before, a : b : after) <- zip (inits items) (tails items)]

binding :: [Var] -> Stock -> Stock
binding new stock = stock {types = mkTyVarTys (filter isTyVar new) ++ types stock, variables = reverse new ++ variables stock}

otherTypes :: Stock -> Type -> [Type]
otherTypes stock t = take 2 (filter (not . eqType t) (types stock))

otherVariables :: Stock -> (Var -> Bool) -> Var -> [Var]
otherVariables stock isLike v = take 1 [other | other <- variables stock, isLike other, other /= v, not (isDeadBinder other)]

retyped :: Stock -> Var -> Damaged Var
retyped stock v = as "retype a variable" [setVarType v t | isNonCoVarId v, t <- take 1 (otherTypes stock (varType v))]

siblings :: DataCon -> [DataCon]
siblings con = take 1 (filter (/= con) (tyConDataCons (dataConTyCon con)))

expr :: Stock -> CoreExpr -> Damaged CoreExpr
expr stock whole = case whole of
  Var v ->
    as "pick another variable" [Var other | isLocalId v, other <- otherVariables stock isNonCoVarId v]
      ++ as "pick another constructor" [Var (dataConWorkId other) | Just con <- [isDataConWorkId_maybe v], other <- siblings con]
      ++ inside Var (if isLocalId v then retyped stock v else as "retype a constructor" [setVarType v charTy | isDataConWorkId v])
  Lit _ -> as "pick another literal" [Lit (LitChar 'x')]
  App fun arg ->
    as "drop an argument" [fun]
      ++ as "swap two type arguments" [App (App f arg) first | isTypeArg arg, App f first@Type {} <- [fun]]
      ++ inside (`App` arg) (expr stock fun)
      ++ inside (App fun) (expr stock arg)
  Lam v body ->
    as "drop a lambda" [body]
      ++ as "rekind a binder" [Lam (updateTyVarKind (mkVisFunTyMany liftedTypeKind) v) body | isTyVar v]
      ++ inside (`Lam` body) (retyped stock v)
      ++ inside (Lam v) (expr (binding [v] stock) body)
  Let group body ->
    let inner = binding (bindersOf group) stock
        values = case group of
          NonRec v value -> inside (`NonRec` value) (retyped stock v) ++ inside (NonRec v) (expr stock value)
          Rec pairs -> inside Rec (oneOf (\(v, value) -> inside ((,) v) (expr inner value)) pairs)
     in as "drop a let" [body] ++ inside (`Let` body) values ++ inside (Let group) (expr inner body)
  Case scrutinee v result alts ->
    as "retype a case" [Case scrutinee v t alts | t <- take 1 (otherTypes stock result)]
      ++ inside (\new -> Case scrutinee new result alts) (retyped stock v)
      ++ inside (\new -> Case new v result alts) (expr stock scrutinee)
      ++ inside (Case scrutinee v result) (oneOf (alternative (binding [v] stock)) alts)
  Cast e co -> as "drop a cast" [e] ++ inside (`Cast` co) (expr stock e) ++ inside (Cast e) (coercion stock co)
  Tick tick e -> inside (Tick tick) (expr stock e)
  Type t -> as "pick another type argument" (map Type (otherTypes stock t))
  Coercion co -> inside Coercion (coercion stock co)

alternative :: Stock -> CoreAlt -> Damaged CoreAlt
alternative stock (con, binders, body) =
  as "swap a pattern's binders" [(con, new, body) | new <- swaps binders]
    ++ inside (\new -> (con, new, body)) (oneOf (retyped stock) binders)
    ++ inside ((,,) con binders) (expr (binding binders stock) body)

coercion :: Stock -> Coercion -> Damaged Coercion
coercion stock whole = as "add a sym" [SymCo whole | not (isReflCo whole)] ++ case whole of
  Refl t -> as "pick another refl" (map Refl (otherTypes stock t))
  GRefl role t MRefl -> as "pick another refl" [GRefl role other MRefl | other <- otherTypes stock t]
  SymCo co -> as "drop a sym" [co] ++ inside SymCo (go co)
  SubCo co -> as "drop a sub" [co] ++ inside SubCo (go co)
  TransCo first second ->
    as "drop or swap steps" [first, second, TransCo second first]
      ++ inside (`TransCo` second) (go first)
      ++ inside (TransCo first) (go second)
  TyConAppCo role tc args ->
    as "swap two coercions" (map (TyConAppCo role tc) (swaps args)) ++ inside (TyConAppCo role tc) (oneOf go args)
  FunCo role w from to ->
    as "swap two coercions" [FunCo role w to from]
      ++ inside (\new -> FunCo role w new to) (go from)
      ++ inside (FunCo role w from) (go to)
  AppCo fun arg -> as "swap two coercions" [AppCo arg fun] ++ inside (`AppCo` arg) (go fun) ++ inside (AppCo fun) (go arg)
  ForAllCo v kind body -> as "drop a forall" [body] ++ inside (\new -> ForAllCo v new body) (go kind) ++ inside (ForAllCo v kind) (coercion (binding [v] stock) body)
  CoVarCo v -> as "pick another given" (map CoVarCo (otherVariables stock isCoVar v))
  AxiomInstCo ax index args ->
    as "pick another branch" [AxiomInstCo ax i args | i <- [0 .. numBranches (coAxiomBranches ax) - 1], i /= index]
      ++ as "pick another axiom" [AxiomInstCo other 0 args | other <- rivals stock ax]
      ++ as "swap two coercions" (map (AxiomInstCo ax index) (swaps args))
      ++ inside (AxiomInstCo ax index) (oneOf go args)
  NthCo role index co ->
    as "pick another part" [NthCo role i co | i <- [index - 1, index + 1], i >= 0] ++ inside (NthCo role index) (go co)
  LRCo side co -> as "pick another part" [LRCo (pickLR side (CRight, CLeft)) co] ++ inside (LRCo side) (go co)
  InstCo co arg -> inside (`InstCo` arg) (go co) ++ inside (InstCo co) (go arg)
  UnivCo why role left right -> as "swap a phantom's sides" [UnivCo why role right left]
  _ -> []
  where
    go = coercion stock

-- | Those of the same family are the hardest to tell apart, and then those that take as many arguments.
rivals :: Stock -> CoAxiom Branched -> [CoAxiom Branched]
rivals stock ax = take 2 (like coAxiomTyCon) ++ take 1 (like (`coAxiomArity` 0))
  where
    like :: Eq a => (CoAxiom Branched -> a) -> [CoAxiom Branched]
    like feature = [other | other <- axioms stock, other /= ax, feature other == feature ax]
