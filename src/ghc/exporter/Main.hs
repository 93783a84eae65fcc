-- | Runs GHC, and writes a line for each event: a JSON header, and for Core a tab and its table.
--
-- > exporter LIBDIR compile "PASS..." FILE... -- FLAG...
-- > exporter LIBDIR package NAME MODULE... -- FLAG...
module Main (main) where

import Control.Monad
import qualified Data.ByteString as Bytes
import Data.ByteString.Builder (char7, toLazyByteString)
import Data.ByteString.Lazy (toStrict)
import Data.IORef (readIORef)
import Data.List (intersperse, sortOn)
import qualified Data.Map.Strict as Map
import Export
import GHC
import GHC.Core.FamInstEnv (famInstAxiom)
import GHC.Core.Coercion.Axiom (toBranchedAxiom)
import GHC.IO.Handle (hDuplicate, hDuplicateTo)
import GHC.Iface.Load (loadSysInterface)
import GHC.Plugins hiding ((<>))
import GHC.Tc.Utils.Monad (initIfaceLoad)
import System.Environment (getArgs)
import System.Exit
import System.IO
import Table

type Send = [Json] -> IO ()

main :: IO ()
main = do
  (libdir : mode : subject : targets, _ : arguments) <- break (== "--") <$> getArgs
  -- Splices and plugins may print, which must not mix with the events.
  events <- hDuplicate stdout
  hDuplicateTo stderr stdout
  let send parts = do
        Bytes.hPut events $! toStrict (toLazyByteString (mconcat (intersperse (char7 '\t') (map render parts)) <> char7 '\n'))
        hFlush events
  defaultErrorHandler defaultFatalMessager defaultFlushOut . runGhc (Just libdir) $ do
    initial <- getSessionDynFlags
    (flags, unknown, _) <- parseDynamicFlags initial {log_action = logErrors send} (map noLoc arguments)
    unless (null unknown) . liftIO . die $ "GHC does not know these flags: " ++ unwords (map unLoc unknown)
    handleSourceError (\problem -> printException problem >> liftIO exitFailure) $
      if mode == "package"
        then exportPackage send flags subject targets
        else compile send flags (words subject) targets

logErrors :: Send -> LogAction
logErrors send flags reason severity at message = case severity of
  SevError -> report
  SevFatal -> report
  SevWarning -> pure ()
  _ -> defaultLogAction flags reason severity at message
  where
    report = send [List [Text "error", placeOf at, Text (showSDoc flags message)]]

compile :: Send -> DynFlags -> [String] -> [FilePath] -> Ghc ()
compile send flags wanted files = do
  -- Static plugins are installed last, so this one sees the passes of all others.
  let plugin = defaultPlugin {installCoreToDos = \_ -> pure . withExports send wanted}
  _ <- setSessionDynFlags flags {ghcLink = NoLink, staticPlugins = [StaticPlugin (PluginWithArgs plugin [])]}
  setTargets [Target (TargetFile file Nothing) True Nothing | file <- files]
  graph <- depanal [] False
  liftIO $ send [List (Text "modules" : [List (describe m) | m <- mgModSummaries graph, isBootSummary m == NotBoot])]
  outcome <- load LoadAllTargets
  when (failed outcome) (liftIO exitFailure)
  where
    describe m = [nameOfModule (ms_mod m), maybe Null Text (ml_hs_file (ms_location m))]

withExports :: Send -> [String] -> [CoreToDo] -> [CoreToDo]
withExports send wanted todos =
  [export (pure "desugar") | "desugar" `elem` wanted]
    ++ concat [pass : [export (nameOf pass) | "between" `elem` wanted] | pass <- concatMap flatten todos]
    ++ [export (pure "final") | "final" `elem` wanted]
  where
    flatten (CoreDoPasses passes) = concatMap flatten passes
    flatten CoreDoNothing = []
    flatten pass = [pass]
    nameOf (CoreDoPluginPass name _) = pure ("plugin " ++ name)
    nameOf pass = (`showPpr` pass) <$> getDynFlags
    export getPass = CoreDoPluginPass "fclint" $ \guts -> do
      (flags, session, pass) <- (,,) <$> getDynFlags <*> getHscEnv <*> getPass
      let source = ml_hs_file . ms_location =<< mgLookupModule (hsc_mod_graph session) (mg_module guts)
          axioms = map (toBranchedAxiom . famInstAxiom) (mg_fam_insts guts)
      table <- liftIO $ exportModule flags (mg_tcs guts) axioms (flattenBinds (mg_binds guts))
      guts <$ liftIO (send [List [Text "core", nameOfModule (mg_module guts), maybe Null Text source, Text pass], table])

nameOfModule :: Module -> Json
nameOfModule = Text . moduleNameString . moduleName

exportPackage :: Send -> DynFlags -> String -> [String] -> Ghc ()
exportPackage send given name chosen = do
  _ <- setSessionDynFlags (gopt_unset given Opt_IgnoreInterfacePragmas)
  session <- getSession
  let flags = hsc_dflags session
      isNamed unit = name `elem` [unitPackageNameString unit, unitPackageIdString unit, unitIdString (unitId unit)]
      isExposed unit = mkUnit unit `elem` explicitUnits (unitState flags)
  liftIO $ do
    unit <- case sortOn (\u -> (isExposed u, unitPackageVersion u)) (filter isNamed (listUnitInfo (unitState flags))) of
      [] -> die ("GHC has no package named " ++ name)
      units -> pure (last units)
    let own = [m | (m, Nothing) <- unitExposedModules unit] ++ unitHiddenModules unit
        modules = map (mkModule (mkUnit unit)) (if null chosen then sortOn moduleNameString own else map mkModuleName chosen)
    forM_ modules $ \m ->
      unless (moduleName m `elem` own) . die $ name ++ " defines no module named " ++ moduleNameString (moduleName m)
    send [List (Text "modules" : [List [nameOfModule m, Null] | m <- modules])]
    interfaces <- initIfaceLoad session (mapM (loadSysInterface (text "fclint")) modules)
    loaded <- readIORef (hsc_EPS session)
    let things = Map.fromListWith (++) [(nameModule (getName t), [t]) | t <- typeEnvElts (eps_PTE loaded)]
    forM_ (map mi_module interfaces) $ \m -> do
      let declared = sortOn getOccString (Map.findWithDefault [] m things)
          unfoldings = [(v, e) | AnId v <- declared, Just e <- [maybeUnfoldingTemplate (realIdUnfolding v)]]
      table <- exportModule flags [tc | ATyCon tc <- declared] [ax | ACoAxiom ax <- declared] unfoldings
      send [List [Text "core", nameOfModule m, Null, Null], table]
