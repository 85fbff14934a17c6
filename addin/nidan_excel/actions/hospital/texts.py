"""What `actions.hospital` says, in Japanese and English, by the module that says it."""

from nidan.text import Text

# folder.py
CANNOT_OPEN_FOLDER = Text("フォルダーを開けません。名前と場所を確かめてください。", "The folder cannot be opened.")
NO_WARD_FILES = Text("病棟のファイル（{kinds}）が1つもありません。", "The folder holds no ward files ({kinds}).")
NO_WARD_READ = Text("読める病棟のファイルがありません。各病棟の Nidan のファイルを、このフォルダーの直下に置いてください。",
    "No ward's file could be read. Put each ward's Nidan file directly in this folder.")
WARD_MUST_CHECK = Text("入力に直すところがあり、読めません。病棟で「入力チェック」を押すと、場所が分かります。",
    'Something in it must be mended before it can be read. The ward will see where by pressing "Check".', buttons=("check",))
LINES_WAIT = Text("「条件」に、まだ勤務表に効いていない文が {count} 件あります。病棟で「条件を読む」を押して、確かめてもらってください。",
    'Sentences in Conditions that have no effect yet: {count}. The ward should press "Read conditions".', buttons=("read_conditions",))

# surveying.py
MONTH = Text("{year}年{month}月", "{year}-{month:02}")
OVERVIEW_NAME = Text("病院の一覧", "overview")
NO_SUCH_MONTH = Text("{month}の勤務表はありません。あるのは {months} です。", "No roster is for {month}. The folder has {months}.")
ONLY_OTHER_MONTHS = Text("この月のファイルがありません。いちばん新しいのは{month}の「{file}」です。",
    "It has no file for this month. Its latest is {file}, for {month}.")
IS_OPEN = Text("「{file}」は開かれています。最後に保存された内容を使いました。", "{file} is open. It was read as last saved.")
SAVED_LATER = Text("あとから保存された「{file}」は、勤務表がここまで進んでいないので使っていません。",
    "{file} was saved later, but was not used, since its roster has not come as far.")
OWN_FILE_UNREADABLE = Text("「{file}」が読めないため、最新の勤務表ではないかもしれません。",
    "{file} cannot be read, so this may not be the latest roster.")
NOT_RECEIVED = Text("{date}の{name}さんの応援が、どの病棟の勤務表にも入っていません。",
    "{name} is lent on {date}, but no ward's roster has her as a guest.")
NOT_SENT = Text("{date}の{name}さんは、元の病棟の勤務表では応援になっていません。",
    "{name} is a guest on {date}, but her own ward's roster does not lend her.")
USED = Text("この一覧に使いました", "Used")
EARLIER_VERSION = Text("同じ月の、前の版です", "An earlier version of this month")
OF_ANOTHER_MONTH = Text("{month}の勤務表です", "The roster for {month}")
NOT_A_WARD = Text("Nidan の勤務表ではありません", "Not a Nidan workbook")

# changing.py
LOAN = Text("応援", "Loan")
LENT = Text("応援を書き込みました: ", "Lent: ")
LOAN_WRITTEN = Text("応援を書き込みました。", "A loan was written in. ")
NOT_LENT = Text("この応援では必須の条件を守れないので、どの病棟にも書き込んでいません。",
    "The loan would break a required rule, so no ward's file was written.")
NOW_SHORT = Text("応援で人数が足りなくなります。", "The loan leaves a ward short. ")
SAME_WARD = Text("応援を出す病棟と同じです。別の病棟のファイルを指定してください。", "This is the lending ward. Give another ward's file.")
CLOSE_IT_FIRST = Text("Excel で開かれています。保存して閉じてもらってから、もう一度行ってください。どの病棟にも書き込んでいません。",
    "It is open in Excel. Have it saved and closed, and try again. No ward's file was written.")
OTHER_FOLDER = Text("元のファイルは上書きしません。-o には別のフォルダーを指定してください。",
    "An input is never overwritten. Give -o another folder.")
SAME_FILE_NAME = Text("2つの病棟のファイル名が同じです。どちらかの名前を変えてください。", "Two wards' files have this name. Rename one.")
HOLDS_ANOTHER_LOAN = Text("このファイルには別の応援が入っていて、置き換えると消えてしまいます。このファイルを元にして、別のフォルダーに保存してください。",
    "This file holds another loan, which would be lost. Start from this file, and write into another folder.")
NEEDS_A_FOLDER = Text("病棟のファイルが別々のフォルダーにあります。保存先のフォルダーを指定してください。",
    "The wards' files lie in different folders. Name one folder for the results.")
KEPT_AS = Text("同じ名前のファイルがあったので、「{file}」として残しました。", "A file of the same name was kept as {file}.")
NO_CONDITIONS = Text("なし", "none")
NO_SUCH_CONDITION = Text("「{id}」は、共通にできる条件ではありません。人を名指しした条件は配れません。配れる条件: {known}。",
    '"{id}" is no condition that can be shared; one that names a person cannot. These can: {known}.')
WARD_AND_FILE = Text("{ward}（{file}）", "{ward} ({file})")
NO_CHANGE = Text("変更はありません。", "Nothing changes.")
PASSED_OVER = Text("「{file}」には配れません。", "{file} is passed over. ")
SAVED_MEANWHILE = Text("確かめている間に保存し直されました。もう一度行ってください。どの病棟にも書き込んでいません。",
    "It was saved again meanwhile. Try again. No ward's file was written.")
STANDARD_WRITTEN = Text("病院の共通ルールを入れました。", "The hospital's common rules were written in. ")
WARDS_CHANGED = Text("{total} 病棟のうち {count} 病棟の設定を変えました。", "The settings of {count} of {total} wards changed.")
