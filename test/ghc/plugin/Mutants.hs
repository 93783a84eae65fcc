-- | A plugin that adds damaged copies of bindings to a module, before GHC's passes and after them, and takes them out
-- again. A copy's name has GHC's own verdict on it: `mutant/NUMBER/ORIGINAL/DAMAGE/VERDICT`.
--
-- Its options are a seed, the number of copies, and `imports` to damage the unfoldings that it leads to as well.
module Mutants (plugin) where

import Control.Exception (SomeException, evaluate, try)
import Control.Monad (filterM, forM)
import Damage
import Data.Bits (shiftR)
import Data.List (isPrefixOf, sortOn, transpose)
import qualified Data.Map as Map
import Data.Maybe (isNothing, mapMaybe)
import Data.Word (Word64)
import GHC.Core.Coercion.Axiom (toBranchedAxiom)
import GHC.Core.FamInstEnv (famInstAxiom)
import GHC.Core.Lint (lintCoreBindings)
import GHC.Data.Bag (bagToList)
import GHC.Plugins

plugin :: Plugin
plugin = defaultPlugin {installCoreToDos = \options todos -> pure (trial options False ++ todos ++ trial options True)}

trial :: [CommandLineOption] -> Bool -> [CoreToDo]
trial (seed : count : rest) isLast =
  [ CoreDoPluginPass "damage" (addMutants (read seed) (read count) (isLast && rest == ["imports"])),
    CoreDoPluginPass "repair" (\guts -> pure guts {mg_binds = filter (not . any isMutant . bindersOf) (mg_binds guts)})
  ]
  where
    isMutant = isPrefixOf "mutant/" . getOccString
trial _ _ = error "Mutants needs a seed and a count"

addMutants :: Word64 -> Int -> Bool -> ModGuts -> CoreM ModGuts
addMutants seed count withImports guts = do
  flags <- getDynFlags
  let own = flattenBinds (mg_binds guts)
      originals = own ++ if withImports then unfoldingsBehind emptyVarSet (map snd own) else []
      tyCons = sortOn (nameStableString . getName) (nonDetEltsUniqSet (unionManyUniqSets (map (tyConsOfType . idType . fst) originals)))
      axioms = map (toBranchedAxiom . famInstAxiom) (mg_fam_insts guts) ++ map toBranchedAxiom (mapMaybe newTyConCo_maybe tyCons)
      copyOf v name = (\unique -> mkLocalIdOrCoVar (mkSystemVarName unique (fsLit name)) Many (idType v)) <$> getUniqueM
      complaintOn (v, value) = copyOf v "copy" >>= \copy -> liftIO (complaint flags guts (NonRec copy value))
  sound <- filterM (fmap isNothing . complaintOn) originals
  let chosen = take count (evenly seed [(sort, (v, damaged)) | (v, value) <- sound, (sort, damaged) <- damages axioms value])
  mutants <- forM (zip [1 :: Int ..] chosen) $ \(number, (sort, (v, damaged))) -> do
    verdict <- maybe "accepted" ("refused: " ++) <$> complaintOn (v, damaged)
    copy <- copyOf v (concat ["mutant/", show number, "/", filter (/= '/') (getOccString v), "/", sort, "/", verdict])
    pure (NonRec copy damaged)
  pure guts {mg_binds = mg_binds guts ++ mutants}

unfoldingsBehind :: VarSet -> [CoreExpr] -> [(Var, CoreExpr)]
unfoldingsBehind _ [] = []
unfoldingsBehind seen values = found ++ unfoldingsBehind (extendVarSetList seen new) (map snd found)
  where
    new = exprsSomeFreeVarsList (\v -> isGlobalId v && not (v `elemVarSet` seen)) values
    found = [(v, value) | v <- new, Just value <- [maybeUnfoldingTemplate (realIdUnfolding v)]]

-- | Shuffled, and with each sort taking its turn, so that rare constructs are damaged as often as common ones.
evenly :: Word64 -> Damaged a -> Damaged a
evenly seed candidates = concat (transpose (map (map snd . sortOn fst) (Map.elems bySort)))
  where
    randoms = map (`shiftR` 32) (drop 2 (iterate (\x -> x * 6364136223846793005 + 1442695040888963407) seed))
    bySort = Map.fromListWith (++) [(fst candidate, [(random, candidate)]) | (random, candidate) <- zip randoms candidates]

-- | The start of the first error of GHC's Lint, which some damage makes panic.
complaint :: DynFlags -> ModGuts -> CoreBind -> IO (Maybe String)
complaint flags guts bind = either panicked id <$> try (evaluate (length (show first) `seq` first))
  where
    -- As after desugaring, it lets pass what later passes would tidy up, which leaves the rules of typing.
    (_, errors) = lintCoreBindings flags CoreDesugar (bindersOfBinds (mg_binds guts)) [bind]
    first = case bagToList errors of
      [] -> Nothing
      message : _ -> Just (take 160 (unwords (drop 1 (dropWhile (/= "warning:") (words (showSDoc flags message))))))
    panicked :: SomeException -> Maybe String
    panicked _ = Just "a panic"
