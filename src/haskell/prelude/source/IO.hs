data IO (a :: *)

returnIO' :: a -> IO a
bindIO' :: IO a -> (a -> IO b) -> IO b
writeIO' :: String -> IO ()

instance Functor IO where fmap f m = m >>= \x -> returnIO' (f x)
instance Applicative IO where
  pure = returnIO'
  m <*> n = m >>= \f -> fmap f n
  m *> n = m >> n
instance Monad IO where
  (>>=) = bindIO'
  m >> n = bindIO' m (\_ -> n)
  return = returnIO'
instance MonadFail IO where fail = ioError . userError

instance Semigroup a => Semigroup (IO a) where m <> n = fmap (<>) m <*> n
instance Monoid a => Monoid (IO a) where mempty = pure mempty

putChar :: Char -> IO ()
putChar c = writeIO' [c]

putStr, putStrLn :: String -> IO ()
putStr = writeIO'
putStrLn text = writeIO' text >> writeIO' "\n"

print :: Show a => a -> IO ()
print x = putStrLn (show x)

data IOError = UserError' String deriving Eq

instance Show IOError where
  show (UserError' message) = if null message then "user error" else "user error (" ++ message ++ ")"

userError :: String -> IOError
userError = UserError'

-- Nothing can catch it.
ioError :: IOError -> IO a
ioError problem = return () >> error (show problem)

readIO :: Read a => String -> IO a
readIO = either fail return . readWhole'

-- A program has no input and no files, so these have no meaning.

type FilePath = String

getChar :: IO Char
getLine, getContents :: IO String
interact :: (String -> String) -> IO ()
readFile :: FilePath -> IO String
writeFile, appendFile :: FilePath -> String -> IO ()
readLn :: Read a => IO a
