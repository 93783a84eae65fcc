{-# LANGUAGE LambdaCase #-}

-- | Writes out Core as GHC has it, but for synonyms and for casts of types by reflexivity. `../core/tree.ts` describes the rows.
module Export (exportModule, placeOf) where

import Data.Maybe (isJust)
import GHC.Builtin.Names (coercibleTyConKey, eqTyConKey)
import GHC.Core.Coercion.Axiom
import GHC.Core.TyCo.Rep
import GHC.Plugins hiding (text)
import GHC.Types.Unique (getKey)
import Table

type Row = Write Var Json

-- | The module is the last row. It leads to the declarations that it needs, and to no others.
exportModule :: DynFlags -> [TyCon] -> [CoAxiom Branched] -> [(Var, CoreExpr)] -> IO Json
exportModule flags ownTypes ownAxioms bindings =
  runWrite $
    row
      "Module"
      [ list tyCon types,
        list constructors (filter isDataType types),
        list axiom (ownAxioms ++ concatMap axiomsOf types),
        list (binding flags) bindings
      ]
  where
    types = filter (\tc -> not (isTypeSynonymTyCon tc || isPromotedDataCon tc)) ownTypes
    isDataType tc = isAlgTyCon tc && not (isNewTyCon tc)
    axiomsOf tc =
      [toBranchedAxiom ax | Just ax <- [newTyConCo_maybe tc, tyConFamilyCoercion_maybe tc]]
        ++ [ax | Just ax <- [isClosedSynFamilyTyConWithAxiom_maybe tc]]

text :: String -> Row
text = pure . Text

number :: Int -> Row
number = pure . Number

list :: (a -> Row) -> [a] -> Row
list write items = List <$> mapM write items

key :: Uniquable a => a -> Int
key = getKey . getUnique

placeOf :: SrcSpan -> Json
placeOf (RealSrcSpan at _) =
  List (Text (unpackFS (srcSpanFile at)) : map (Number . ($ at)) [srcSpanStartLine, srcSpanStartCol, srcSpanEndLine, srcSpanEndCol])
placeOf _ = Null

-- | Its unique, spelling, module and place.
named :: NamedThing a => a -> [Row]
named thing =
  [ text (show (getUnique name)),
    text (getOccString name),
    pure (maybe Null (Text . moduleNameString . moduleName) (nameModule_maybe name)),
    pure (placeOf (nameSrcSpan name))
  ]
  where
    name = getName thing

role :: Role -> Row
role Nominal = text "nominal"
role Representational = text "representational"
role Phantom = text "phantom"

tyCon :: TyCon -> Row
tyCon tc
  | Just con <- isPromotedDataCon_maybe tc = declaredRow (key tc) "PromotedCon" [constructor con, typ (tyConKind tc)]
  | otherwise =
      -- An hs-boot file's view of a type has the same unique as its definition.
      declaredRow (if isAbstractTyCon tc then negate (key tc) else key tc) "TyCon" $
        named tc ++ [text sort, typ (tyConKind tc), list (text . getOccString . binderVar) (tyConBinders tc), list role (tyConRoles tc), opened]
  where
    -- Core opens these dictionaries with a selector, so it may never name their constructors.
    opened = if getUnique tc `elem` [eqTyConKey, coercibleTyConKey] then constructors tc else pure Null
    sort
      | isNewTyCon tc = "newtype"
      | isDataFamilyTyCon tc = "dataFamily"
      | isJust (isClosedSynFamilyTyConWithAxiom_maybe tc) = "closedFamily"
      | isTypeFamilyTyCon tc = "openFamily"
      | isAbstractTyCon tc = "abstract"
      | otherwise = "data"

constructors :: TyCon -> Row
constructors tc = declaredRow (key tc) "Constructors" [tyCon tc, list constructor (tyConDataCons tc)]

constructor :: DataCon -> Row
constructor con =
  declaredRow (key con) "Constructor" (named con ++ [constructors (dataConTyCon con), typ (dataConRepType con)])

axiom :: CoAxiom Branched -> Row
axiom ax =
  declaredRow (key ax) "Axiom" $
    named ax ++ [role (coAxiomRole ax), tyCon (coAxiomTyCon ax), list branch (fromBranches (coAxiomBranches ax))]
  where
    branch b = row "Branch" [list variable (cab_tvs b ++ cab_cvs b), list typ (cab_lhs b), typ (cab_rhs b), pure (placeOf (cab_loc b))]

-- | An occurrence carries a type of its own, and has its binder's row unless that type differs.
variable :: Var -> Row
variable v = cachedRow (\a b -> varType a `eqType` varType b) (key v) v (sharedRow tag (named v ++ [typ (varType v)]))
  where
    tag
      | isTyVar v = "TyVar"
      | isCoVar v = "CoVar"
      | isGlobalId v = "GlobalId"
      | otherwise = "LocalId"

typ :: Type -> Row
typ t | Just expanded <- tcView t = typ expanded
typ t = case t of
  TyVarTy v -> variable v
  AppTy fun arg -> sharedRow "AppTy" [typ fun, typ arg]
  TyConApp tc args -> sharedRow "TyConApp" [tyCon tc, list typ args]
  ForAllTy (Bndr v _) body -> sharedRow "ForAllTy" [variable v, typ body]
  FunTy _ multiplicity from to -> sharedRow "FunTy" [typ from, typ to, typ multiplicity]
  LitTy (NumTyLit n) -> sharedRow "LitTy" [text (show n), typ (typeKind t)]
  LitTy (StrTyLit s) -> sharedRow "LitTy" [text (show (unpackFS s)), typ (typeKind t)]
  CastTy inner co | isReflCo co -> typ inner
  CastTy {} -> sharedRow "CastTy" []
  CoercionTy {} -> sharedRow "CoercionTy" []

coercion :: Coercion -> Row
coercion = \case
  Refl t -> sharedRow "Refl" [typ t]
  co@(GRefl _ t _) | isReflCo co -> sharedRow "Refl" [typ t]
  GRefl {} -> sharedRow "GRefl" []
  TyConAppCo _ tc args -> sharedRow "TyConAppCo" [tyCon tc, list coercion args]
  AppCo fun arg -> sharedRow "AppCo" [coercion fun, coercion arg]
  ForAllCo v kind body -> sharedRow "ForAllCo" [variable v, coercion kind, coercion body]
  FunCo _ _ from to -> sharedRow "FunCo" [coercion from, coercion to]
  CoVarCo v -> variable v
  AxiomInstCo ax index args -> sharedRow "AxiomInstCo" [axiom ax, number index, list coercion args]
  AxiomRuleCo {} -> sharedRow "AxiomRuleCo" []
  UnivCo (PhantomProv kind) _ left right -> sharedRow "PhantomCo" [coercion kind, typ left, typ right]
  UnivCo {} -> sharedRow "UnivCo" []
  SymCo co -> sharedRow "SymCo" [coercion co]
  TransCo first second -> sharedRow "TransCo" [coercion first, coercion second]
  NthCo _ index co -> sharedRow "NthCo" [number index, coercion co]
  LRCo side co -> sharedRow (pickLR side ("LeftCo", "RightCo")) [coercion co]
  InstCo co arg -> sharedRow "InstCo" [coercion co, coercion arg]
  KindCo {} -> sharedRow "KindCo" []
  SubCo co -> sharedRow "SubCo" [coercion co]
  HoleCo {} -> sharedRow "HoleCo" []

binding :: DynFlags -> (Var, CoreExpr) -> Row
binding flags = bind
  where
    bind (v, value) = row "Binding" [variable v, expr value]
    expr = \case
      Var v
        | Just con <- isDataConWorkId_maybe v, idType v `eqType` dataConRepType con -> constructor con
        | otherwise -> variable v
      Lit value -> literal value
      e@App {} | (fun, args) <- collectArgs e -> row "App" [expr fun, list expr args]
      e@Lam {} | (binders, body) <- collectBinders e -> row "Lam" [list variable binders, expr body]
      Let (NonRec v value) body -> row "Let" [bind (v, value), expr body]
      Let (Rec group) body -> row "LetRec" [list bind group, expr body]
      Case scrutinee v result alts -> row "Case" [expr scrutinee, variable v, typ result, list alternative alts]
      Cast e co -> row "Cast" [expr e, coercion co]
      Tick (SourceNote at _) e -> row "Tick" [pure (placeOf (RealSrcSpan at Nothing)), expr e]
      Tick _ e -> expr e
      Type t -> sharedRow "Type" [typ t]
      Coercion co -> row "Coercion" [coercion co]
    alternative (con, binders, body) = row "Alt" [matched con, list variable binders, expr body]
    matched = \case
      DataAlt con -> constructor con
      LitAlt value -> literal value
      DEFAULT -> pure Null
    literal value = sharedRow "Lit" [text (showSDocOneLine (initSDocContext flags defaultDumpStyle) (ppr value)), typ (literalType value)]
