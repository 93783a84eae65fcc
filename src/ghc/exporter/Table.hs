-- | A graph as JSON: a table of rows, which refer to each other by position.
module Table (Json (..), Table, Write, render, runWrite, row, sharedRow, declaredRow, cachedRow) where

import Control.Monad.IO.Class (liftIO)
import Control.Monad.Trans.Reader (ReaderT, asks, runReaderT)
import Data.ByteString.Builder (Builder, char7, charUtf8, intDec, string7, word16HexFixed)
import Data.Char (ord)
import Data.IORef
import qualified Data.IntMap.Strict as IntMap
import Data.List (intersperse)
import qualified Data.Map.Strict as Map

data Json = Number !Int | Text String | Flag Bool | Null | List [Json]
  deriving (Eq, Ord)

render :: Json -> Builder
render (Number n) = intDec n
render (Text text) = char7 '"' <> foldMap escape text <> char7 '"'
  where
    escape c
      | c < ' ' || c == '"' || c == '\\' || (c >= '\xD800' && c <= '\xDFFF') =
          string7 "\\u" <> word16HexFixed (fromIntegral (ord c))
      | otherwise = charUtf8 c
render (Flag flag) = string7 (if flag then "true" else "false")
render Null = string7 "null"
render (List items) = char7 '[' <> mconcat (intersperse (char7 ',') (map render items)) <> char7 ']'

data Table cached = Table
  { size :: IORef Int,
    rows :: IORef (IntMap.IntMap Json),
    shared :: IORef (Map.Map ([Json], String) Json),
    declared :: IORef (Map.Map (Int, String) Json),
    cache :: IORef (IntMap.IntMap (cached, Json))
  }

type Write cached = ReaderT (Table cached) IO

-- | The rows that were written, in order.
runWrite :: Write cached a -> IO Json
runWrite write = do
  table <- Table <$> newIORef 0 <*> newIORef mempty <*> newIORef mempty <*> newIORef mempty <*> newIORef mempty
  _ <- runReaderT write table
  List . IntMap.elems <$> readIORef (rows table)

get :: (Table cached -> IORef a) -> Write cached a
get field = asks field >>= liftIO . readIORef

update :: (Table cached -> IORef a) -> (a -> a) -> Write cached ()
update field change = asks field >>= \ref -> liftIO (modifyIORef' ref change)

reserve :: Write cached Int
reserve = get size <* update size (+ 1)

fill :: Int -> String -> [Json] -> Write cached Json
fill position tag fields = Number position <$ update rows (IntMap.insert position (List (Text tag : fields)))

row :: String -> [Write cached Json] -> Write cached Json
row tag fields = sequence fields >>= \values -> reserve >>= \position -> fill position tag values

-- | Equal rows are written once.
sharedRow :: String -> [Write cached Json] -> Write cached Json
sharedRow tag fields = do
  values <- sequence fields
  known <- Map.lookup (values, tag) <$> get shared
  flip (`maybe` pure) known $ do
    reference <- row tag (map pure values)
    reference <$ update shared (Map.insert (values, tag) reference)

-- | Written once for each key. Its fields may lead back to it.
declaredRow :: Int -> String -> [Write cached Json] -> Write cached Json
declaredRow key tag fields = do
  known <- Map.lookup (key, tag) <$> get declared
  flip (`maybe` pure) known $ do
    position <- reserve
    update declared (Map.insert (key, tag) (Number position))
    sequence fields >>= fill position tag

-- | Uses the last row with this key again, if it was written for an equivalent value.
cachedRow :: (cached -> cached -> Bool) -> Int -> cached -> Write cached Json -> Write cached Json
cachedRow equivalent key value write = do
  known <- IntMap.lookup key <$> get cache
  case known of
    Just (earlier, reference) | equivalent earlier value -> pure reference
    _ -> write >>= \reference -> reference <$ update cache (IntMap.insert key (value, reference))
