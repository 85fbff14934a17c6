"""What `importing` says, in Japanese and English, by the module that says it."""

from nidan.text import Text

# chats.py
OTHER_MESSAGES = Text("この勤務表の前の1か月に送られたものではなく、その月も書かれていないメッセージ {count} 件は、読んでいません。",
    "Messages not read, as they neither were sent in the month before this roster nor name its month: {count}.")

# dating.py
NO_MONTH = Text("この表には年月がありません。表の上に「2027年4月」のように書くか、--month で指定してください。",
    "The sheet does not give its year and month. Write them above it, or give --month.")
SPAN = Text("{first.year}年{first.month}月{first.day}日〜{last.month}月{last.day}日", "{first} to {last}")
START_DOES_NOT_FIT = Text("表の日付は {start} からの暦に合いません。最初の日付の列の日を指定してください。",
    "The days do not fit a calendar from {start}. Give the date of the first day column.")
TITLE_OVERRULED = Text("表題は{title}ですが、指定の月と曜日が合うので、指定の月として読みました。",
    "The title says {title}, but the weekdays fit the month that you gave, so that month was used.")
PERIOD_ASSUMED = Text("表に年月も曜日もないので、今の勤務表の期間として読みました。別の月の表なら、表の上に年月を書くか、--month で指定してください。",
    "The sheet names no month and no weekdays, so it was read as this roster's period. If it is another month's, write the month above it or give --month.")
WHICH_PERIOD = Text("この表がいつのものか、一つに決められません。",
    "The sheet does not settle which dates it covers.")

TITLE_DOES_NOT_FIT = Text("表題は{title}で、{wanted}と合いません。", "The title says {title}, which is not {wanted}.")
DATES_DO_NOT_FIT = Text("表の日付（{last} まで）が{wanted}と合いません。", "The dates (up to {last}) do not fit {wanted}.")
WEEKDAYS_DO_NOT_FIT = Text("表の曜日が{wanted}の暦と合いません。", "The weekdays do not fit the calendar of {wanted}.")
DAY_NUMBERS_DO_NOT_FIT = Text("表の日の並びが{wanted}の暦と合いません。", "The day numbers do not fit {wanted}.")
CHECK_THE_MONTH = Text("別の月の表でないか確かめてください。", " Check that this is the right month's sheet.")
YEAR_AND_MONTH = Text("{year}年{number}月", "{year}-{number:02}")
MONTH = Text("{number}月", "month {number}")

# grids.py
ANSWERED_AGAIN = Text("何度か回答した人は、最後の回答を読みました: {names}",
    "These answered more than once, and the last answer stands: {names}")
PART_NOT_READ = Text("{where} からの表は読んでいません: ", "The part from {where} was not read: ")
ACTUALS_NOT_READ = Text("予定（上の段）を読みました。実績（下の段）にだけ書かれた {count} マスは読んでいません（{names}）。実績を優先するには --rows actual を指定します。",
    "The plan (upper) rows were read. {count} cells of the actual (lower) rows differ and were not ({names}). To prefer them, give --rows actual.")
READ_ACTUAL = Text("実績（下の段）を優先する (--rows actual)", "Prefer the actual (lower) rows (--rows actual)")
TWO_GRIDS = Text("同じ人の同じ日付の表が、このシートに二つあります。",
    "The sheet has two grids of the same people and dates.")
READ_FIRST_GRID = Text("最初の表を読む (--rows plan)", "Read the first (--rows plan)")
READ_LATER_GRID = Text("あとの表を優先する (--rows actual)", "Prefer the later one (--rows actual)")
NUMBERS_NOT_READ = Text("{where} からの表は、数だけなので読んでいません。",
    "The grid at {where} holds only numbers, and was not read.")
UNDATED_COLUMNS = Text("記号があるのに日付のない列は、読んでいません: {columns}",
    "These hold symbols but have no date, and were not read: {columns}")
NO_SUCH_DAYS = Text("この月にない日の列に記号がありますが、読んでいません: {columns}",
    "These hold symbols under a day that the month does not have, and were not read: {columns}")
NAMES_UNSURE = Text("名前の列に見出しがないので、「{name}」のある列を名前として読みました。ほかの読み方: {offers}",
    'No column is headed as names, so the one with "{name}" was used. Other readings: {offers}')
ADD_STAFF_FIRST = Text("読んでいない行にスタッフがいれば、先にスタッフの一覧に加えてから取り込んでください。",
    "If one of those rows is a nurse's, add her to the staff first.")
NO_STAFF = Text("日付は並んでいますが、スタッフの行がありません。", "It has days, but no rows of staff. ")

# keeping.py
NIGHT_STAYS = Text("{name}さんの {date} は、前月末の夜勤の続きなので「{held}」のままです。希望の「{asked}」は入れていません。本人に伝えてください。",
    "On {date}, {name} keeps \"{held}\", which follows last month's night. Her request, \"{asked}\", was not entered. Please tell her.")
LEAVE_STAYS = Text("{name}さんの {date} は、表では「{asked}」ですが、入っていた「{held}」を残しました。変えるなら「希望」シートで直してください。",
    'On {date}, {name} keeps "{held}", though the sheet says "{asked}". To change it, edit Requests.')

# list_columns.py
COLUMN = Text("「{heading}」の列 ({flag})", 'The column "{heading}" ({flag})')
SECOND_CHOICE = Text("第一希望がだめなときの、代わりの日らしい列があります。どの列を希望として取り込みますか。",
    "Some columns seem to hold days for when the first choice fails. Which columns are the requests?")
MORE_DAYS = Text("「{heading}」の列にも日にちがありますが、何の日か分かりません。どの列を希望として取り込みますか。",
    'The column "{heading}" also holds days, but does not say what for. Which columns are the requests?')
COUNT_OR_DAY = Text("この列の数が、休みの日付なのか日数なのか分かりません。日付なら、その列を選んでください。",
    "These numbers may be days of the month, or how many days off each has. If they are days, choose the column.")
UNSURE_FLAG = Text("「{heading}」の列は、その行の勤務を打ち消す印かもしれません。どの行もそのまま読むなら、勤務の列を選んでください。",
    'The column "{heading}" may say that a row does not hold. To read every row, choose the shifts.')
WHICH_SHIFT = Text("勤務が書かれた列が複数あります。", "More than one column may hold the shifts.")
WHICH_DATE = Text("日付の列が複数あります。", "More than one column holds dates.")

# lists.py
UNREADABLE = Text("この行の名前か日付が読めません。日付は 2027/4/5 や 4/5、何日かあれば 3, 10〜12 のように書いてください。",
    "This row's name or date cannot be read. Write a date as 2027-04-05 or 4/5, and several as 3, 10-12.")
NO_SUCH_DAY = Text("「{typed}」は暦に合いません。日付と曜日、別の月の表でないかを確かめてください。",
    '"{typed}" does not fit the calendar. Check its days and weekdays, and that this is the right month.')
OTHER_MONTH = Text("この一覧は{month}月のもので、{span}と合いません。別の月の表でないか確かめてください。",
    "The list is for month {month}, which is not {span}. Check that this is the right month's sheet.")
OTHER_DATES = Text("一覧の日付（{list}）が{span}と合いません。別の月の表でないか確かめてください。",
    "The list's dates ({list}) do not fit {span}. Check that this is the right month's sheet.")
SEVERAL_A_DAY = Text("同じ人の同じ日に、いくつもの勤務が並んでいます。一人一日につき一行の一覧にしてください。",
    "Most days list several shifts for one person. Keep one row for each person and day.")
MONTH_ASSUMED = Text("月のない日付は、{span}の日として読みました。", "Days with no month were read as days of {span}.")
SHIFT_ASSUMED = Text("勤務の列がないので、どの日も「{symbol}」として読みました。",
    'No column gives a shift, so each day was read as "{symbol}".')
OTHER_COLUMNS = Text("名前、日付、勤務のどれでもない列は読んでいません: {columns}",
    "Columns not read, as they hold no name, day or shift: {columns}")
UNCLEAR_MARKS = Text("この列の印が、どの勤務の希望なのか分かりません。「勤務」の列を作り、休 や 夜× などの記号を書いてください。",
    "It is not clear what this column's marks ask for. Add a column headed Shift, with a symbol in each row.")
NOT_GRANTED = Text("却下や取り消しの行", "they were refused or withdrawn")

# merge.py
OUTSIDE_PERIOD = Text("この表は{sheet}のもので、勤務表の期間（{ward}）と重なりません。勤務表の年月を確かめてください。",
    "The sheet covers {sheet}, which misses the roster's period ({ward}). Check the roster's month.")
REQUESTS_NOT_ENTERED = Text("入れなかった希望", "Requests that were not entered")
SENTENCES_LEFT = Text("希望に入れていない文", "Sentences that were not entered")
SENTENCES_READ = Text("文の読み方", "How the sentences were read")
SUMMARY_SENTENCES = Text("希望に入れていない文が {count} 件あります。「講評」と「条件」シートで確かめてください。",
    " Sentences not entered: {count}. See Feedback and Conditions.")
UNMATCHED_NAMES = Text("一覧にない名前", "Names that match nobody")
UNKNOWN_SYMBOLS = Text("一覧にない記号", "Symbols that are not in the list")
WHAT_WAS_IMPORTED = Text("取り込んだ内容", "What was imported")
NO_SUCH_NAME = Text("この名前は表にありません。", "The sheet has no such name.")
NOT_EXACTLY_ONE = Text("「{who}」ではスタッフが一人に決まりません。IDで指定してください。",
    '"{who}" is not exactly one of the staff. Give her id.')
TOO_MANY_STAFF = Text("スタッフが {max_staff} 人を超えます。病棟ごとの表に分けてください。",
    "That would be over {max_staff} staff. Split the sheet by ward.")
SUMMARY = Text("「{sheet}」（{span}）から {people} 人、{cells} マスを取り込みました。",
    'Imported {cells} cells of {people} people from "{sheet}" ({span}).')
SUMMARY_UNKNOWN = Text("一覧にない記号が {unknown} 個あります。記号の一覧の末尾で、それぞれの勤務を選んでください。",
    " Symbols not in the list: {unknown}. Choose each one's shift at the end of the symbol list.")
SUMMARY_UNMATCHED = Text("名前が合わない {unmatched} 人は取り込んでいません。スタッフの一覧に加えるか、表での名前を「別名」に書いて、もう一度取り込んでください。",
    " Names that match nobody, and were not imported: {unmatched}. Add each to the staff or to a nurse's aliases, and import again.")
NAME_NOT_UNIQUE = Text("同じ名前の人が複数います。本人の「別名」に「{label}」と書くか、表の名前を書き分けてください。",
    ' The name is not unique. Put "{label}" in her aliases, or tell them apart in the sheet.')
SAME_ID = Text("IDは「{name}」さんと同じです。", ' The id is that of "{name}".')
ROW_NOT_IMPORTED = Text("「{label}」（{where}、{cells} マス）は取り込んでいません。",
    '"{label}" ({where}, {cells} cells) was not imported.')
CHOOSE_SHIFT = Text("「{symbol}」（{cells} マス）がどの勤務か、記号の一覧で選んでください。",
    'Choose the shift of "{symbol}" ({cells} cells) in the symbol list.')
USUAL_MEANING = Text("多くの病棟では「{usual}」です。", ' In most wards it is "{usual}".')
STAFF_ADDED = Text("{count} 人をスタッフに加えました（{names}）。チーム、職種、夜勤回数などは、表にあれば写しました。表にないところは仮の値です。勤務形態、グループ、夜勤回数を確かめてください。",
    "Added {count} people to the staff ({names}), with any team, grade, job and nights that the sheet gives. The rest is provisional: check their work forms, groups and nights.")
AND_OTHERS = Text(" ほか", " and others")
SUMMARY_OVER_LIMIT = Text("休みの希望が{most}日を超えている人がいます（{names}）。すべて入れてあるので、減らすときは「希望」シートで消してください。",
    " These ask for more than {most} days off: {names}. All were entered; delete any in Requests.")
SUMMARY_DENIED = Text("前月から続く夜勤や、すでに入っている休暇と重なる希望 {count} 件は、入れていません。「講評」シートで確かめてください。",
    " Requests not entered, as they fall on last month's night or on leave: {count}. See Feedback.")
REPLACED = Text("すでに入っていた {count} マスを、表の内容で置き換えました（{places}）。",
    "Cells that held something else and were replaced: {count} ({places}).")
KEPT = Text("表では空欄の {count} マスは、入っていた内容を残しました（{places}）。",
    "Cells that are blank in the sheet and keep what they held: {count} ({places}).")
LAST_MONTH_BLANK = Text("前月末の {count} マスが空欄です（{places}）。空欄が日勤を表す表なら、日勤の記号を入れてください。",
    "Blank cells at the end of last month: {count} ({places}). If a blank means a day shift, type that in.")
CELLS_NOT_NEEDED = Text("期間と前後5日より外の {count} マスは使いません。",
    "Cells beyond the period and five days on each side, which are not needed: {count}.")
STAFF_WITHOUT_ROW = Text("表から何も取り込まなかったスタッフ: {names}", "Staff with no row in the sheet: {names}")

# names.py
NO_NAME_COLUMN = Text("名前の列が見つかりません。日付の横の列に名前を書くか、--name-column で C や B+C のように指定してください。",
    "No column of names was found. Put names beside the days, or give --name-column, such as C or B+C.")

# people.py
NAMES_AT = Text("名前は {at} にある (--name-column {at})", "The names are in {at} (--name-column {at})")
STAFF_OR_LABELS = Text("「{name}」などがスタッフの名前か、人数や行事の見出しか分かりません。",
    'It is not clear whether "{name}" and the rest are staff, or labels of counts or events.')

# reading.py
AND_MORE = Text(" ほか {count} 件", " and {count} more")
ROWS_NOT_READ = Text("読んでいない行（{why}）: {rows}", "Rows not read, as {why}: {rows}")
SAID = Text("{name}「{words}」（{where}）→ ", '{name}: "{words}" ({where}) → ')

# sentences.py
TOO_MANY_SENTENCES = Text("文が多すぎるので、{where} からの {count} 件は読んでいません。分けて取り込んでください。",
    "There are too many texts, and the {count} from {where} on were not read. Import them in parts.")
NOT_SURE = Text("どの日をどうするのか決められません。希望なら「希望」シートに入れて、「条件」のこの行を消してください。",
    "It is not clear what is asked for which day. If it is a request, type it in Requests, and delete its row in Conditions.")
PROPOSAL = Text("日付の希望ではなく、ずっと続く条件です。まだ使っていません。認めるなら、「条件」のこの行の「使わない」を消して、読ませてください。",
    "This is a lasting condition, and is not in use. To agree to it, clear its priority in Conditions and have it read.")
WHOSE_REQUEST = Text("本人の希望か、名前の出た人の希望か分かりません。「希望」シートに入れてください。",
    "It is not clear whether the request is her own or that of the person named. Type it in Requests.")
CELL_DIFFERS = Text("同じ日に、表では別の記号が書かれています。表のほうを入れました。",
    "The sheet has another symbol on that day, and that was entered.")
NOTHING_TO_CORRECT = Text("前の希望の訂正のようですが、どれをどう直すのか決められません。「希望」シートで直してください。",
    "It seems to correct a request, but not clearly which or how. Correct it in Requests.")
TAKEN_BACK = Text("{days}の希望を消しました。", "The request for {days} was taken out.")
PUT_INSTEAD = Text("代わりに入れた希望: {days}", " In its place: {days}")

# shapes.py
DAYS_BREAK_OFF = Text("日付の並びがこのあたりで途切れるか、重なっています。元の表の日付を直すか、数式なら Excel で開いて保存し直してください。",
    "The days break off or repeat near here. Correct them in the sheet, or, if they are formulas, open it in Excel and save it.")

# sheets.py
SHEET_CHOICE = Text("シート「{name}」 (--sheet {name})", 'The sheet "{name}" (--sheet "{name}")')
WHICH_SHEET = Text("勤務の表が複数のシートにあります。", "More than one sheet holds a grid that fits.")
TABLE_NOT_READ = Text("{where} の表は読んでいません: ", "The table at {where} was not read: ")
NO_SUCH_SHEET = Text("この名前のシートはありません。シート: {names}。", "There is no such sheet. The sheets are: {names}.")
NO_GRID_FOUND = Text("勤務の表が見つかりません。日付が並び、その横に名前が並ぶ表か、名前と日付の列がある一覧が必要です。",
    "No grid was found. It needs a row or column of days in order with names beside it, or a list with a column of names and one of dates.")
OTHER_SHEETS = Text("シート「{read}」を読みました。{rest} にも表がありますが、読んでいません（--sheet で選べます）。",
    'The sheet "{read}" was read. There is also a grid in {rest}, which --sheet would choose.')
SCATTERED_DAYS = Text("この行の日付が飛び飛びで、どの記号がどの日のものか決められません。続いた日付だけの表にしてください。",
    "The dates in this row break off, so the day of each symbol is not certain. Keep one run of days.")

# row_tests.py
COUNTS = Text("人数などの数の行", "they hold counts")
LABELS = Text("見出し・行事・備考の行", "they are headings, events or remarks")
SIDE_TABLE = Text("勤務の表とは別の表", "they belong to another table")
NAMELESS = Text("名前のない行", "they have no name")

# table.py
CAN_CHOOSE = Text("選べる読み方: ", " You can choose: ")
SAVE_AGAIN = Text("計算結果のない数式があります。Excel で開いて上書き保存してから、もう一度取り込んでください。",
    "A formula was saved without its result. Open the file in Excel, save it, and import it again.")
